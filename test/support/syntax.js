/**
 * Well-formed samples of each syntax that is read. `W` stands for a word that must not be lost, and `BODY` for further
 * samples. To keep them short, `¦` or a new line parts two samples, `⏎` is a line end and `´` a backtick.
 */
const samples = (text) =>
  text
    .trim()
    .split('\n')
    .flatMap((line) => line.trim().split(' ¦ '))
    .map((sample) => sample.replaceAll('⏎', '\n').replaceAll('´', '`'));

export const COMMON = samples(`
  W W ¦ # W ¦ ## W ¦ ### W ¦ --- ¦ - W⏎- W ¦ * W⏎  * W ¦ 1) W⏎2) W ¦ + W ¦ > W ¦ **W** 日本語 🎭 W ¦ [W](https://e.org)
  ´´´js⏎W⏎´´´ ¦ | W | W |⏎|-|-|⏎| W | W | ¦ ![x](a.png) ¦ $x^2$ W ¦ W[^a] ¦ <div class="grid grid-cols-2">⏎⏎BODY⏎⏎</div>
  ´´´sh +exec:bash +id:a +expect:failure +validate⏎W⏎´´´ ¦ ´´´sh +pty:standby:80:24 +auto_exec⏎W⏎´´´
  ´´´py +exec_replace +line_numbers {1|2-3} +width:50%⏎W⏎´´´ ¦ ´´´sh +acquire_terminal +image⏎W⏎´´´
`);

export const ADMONITIONS = samples(`
  > [!tip]- W⏎> W ¦ > **Warning:** W ¦ > ⚠️ **Warning:** W ¦ > 🚧 W⏎>⏎> W ¦ :::message alert⏎BODY⏎::: ¦ :::note warn⏎BODY⏎:::
  :::spoiler W⏎BODY⏎::: ¦ ::: {.alertblock}⏎### W⏎BODY⏎::: ¦ ::: {.alert .alert-warning}⏎BODY⏎::: ¦ :::tip[W]{open}⏎BODY⏎:::
  ::: {.callout-note title="W" collapse="true"}⏎BODY⏎::: ¦ :::{admonition} W⏎:class: tip⏎⏎BODY⏎::: ¦ ´´´´{warning} W⏎W⏎´´´´
  ´´´´ad-note⏎title: W⏎collapse: open⏎⏎W⏎´´´´ ¦ >>> [!warning] W⏎W⏎>>> ¦ /// warning | W⏎    type: tip⏎⏎BODY⏎///
  {% hint style="warning" %}⏎BODY⏎{% endhint %} ¦ {% callout type="note" title="W" %}⏎BODY⏎{% /callout %}
  {{% notice warning "W" %}}⏎BODY⏎{{% /notice %}} ¦ {{< details title="W" >}}⏎BODY⏎{{< /details >}}
  <Aside type="caution" title="W">⏎BODY⏎</Aside> ¦ ::warning{title="W"}⏎BODY⏎:: ¦ #+BEGIN_WARNING⏎BODY⏎#+END_WARNING
  !!!warning W⏎W⏎!!! ¦ ???+ tip "W"⏎    W ¦ .. warning:: W⏎⏎   W ¦ <details open><summary>W</summary>⏎⏎BODY⏎⏎</details>
  <div class="notecard warning">⏎⏎BODY⏎⏎</div> ¦ <div class="alert alert-info"><b>W:</b> W</div> ¦ <Warning>W</Warning>
  {: .warning }⏎W ¦ > W⏎{: .prompt-tip } ¦ !> W ¦ ?> W ¦ === "W"⏎    W
`);

const PANDOC = samples(String.raw`
  . . . ¦ ::: notes⏎W⏎::: ¦ ::: incremental⏎- W⏎::: ¦ :::: columns⏎::: {.column width="40%"}⏎BODY⏎:::⏎:::: ¦ [W]{.smallcaps}
  ## W {#a .standout background-color="#123"} ¦ W^[W] a^2^ H~2~O -- W ¦ [@key, p. 3; -@b] W ¦ | W⏎|   W ¦ a. W⏎b. W
  +-----------+-----------+⏎| W | W |⏎+===========+===========+⏎| W | W |⏎+-----------+-----------+ ¦ W⏎: W
  W        W⏎-------  -------⏎W        W⏎⏎Table: W ¦ ![W](a.png){width=50%} ¦ \textbf{W} \emph{W} \pause \'e ¦ \note{W}
  \begin{itemize}⏎\item W⏎\item[W] W⏎\end{itemize} ¦ \begin{block}{W}⏎W⏎\end{block} ¦ \href{https://e.org}{W} \only<2>{W}
  \begin{columns}⏎\begin{column}{0.5\textwidth}⏎W⏎\end{column}⏎\end{columns} ¦ \includegraphics[width=2cm]{a.png}
  \begin{tabular}{l|r}⏎W & W \\ \hline⏎\multicolumn{2}{c}{W}⏎\end{tabular} ¦ \newcommand{\aa}[1]{\textit{#1}}⏎⏎\aa{W}
  \begin{align}⏎a &= b⏎\end{align} ¦ ´´´{=latex}⏎\textbf{W}⏎´´´ ¦ \tableofcontents ¦ \textcolor{red}{W}
`);

const REVEAL = samples(`
  ---- ¦ -- ¦ W <!-- .element: class="fragment" data-fragment-index="1" --> ¦ <!-- .slide: data-background-color="#123" id="a" -->
  Note: W ¦ ´´´js [2: 1|2-3]⏎W⏎´´´ ¦ ´´´js=10⏎W⏎´´´ ¦ <span class="fragment">W</span> ¦ <aside class="notes">W</aside>
`);

/** Each dialect's front matter, and the samples of its body. */
export const DIALECT_SAMPLES = {
  footlight: {
    settings: samples('title: x ¦ split: headings ¦ footer: "{slide} {x}"'),
    body: samples('<!-- pause --> ¦ ::: big⏎W⏎::: ¦ ::right:: ¦ <!-- notes: W --> ¦ ´´´qr⏎W⏎´´´'),
  },
  marp: {
    settings: samples('headingDivider: [1, 2] ¦ header: "**x**" ¦ class: lead invert ¦ style: "a { color: red }"'),
    body: samples(`
      <!-- _class: lead --> ¦ <!--⏎backgroundColor: #123⏎_color: red⏎--> ¦ <!-- _footer: x --> ¦ <!-- W W --> ¦ # <!-- fit --> W
      ![bg left:40% blur:2px](a.png) ¦ ![w:200 h:3em](a.png) ¦ ![bg](#123) ¦ <style scoped>⏎.a { display: grid }⏎</style>
    `),
  },
  presenterm: {
    settings: samples(`
      options: {end_slide_shorthand: true, implicit_slide_ends: true, command_prefix: "x:", list_item_newlines: 2}
      options: {h1_slide_titles: true, incremental_lists: true, auto_render_languages: [latex]} ¦ authors: [x, y]
      theme: {name: dark, override: {default: {margin: {percent: 8}, colors: {background: "palette:a"}}, palette: {colors: {a: "112233"}}}}
      theme: {override: {footer: {style: template, left: "**{author}** <span class='a'>x</span>", right: {image: a.png}}}}
    `),
    body: samples(String.raw`
      <!-- end_slide --> ¦ W⏎=== ¦ <!-- column_layout: [1, 2] --> ¦ <!-- column: 1 --> ¦ <!-- reset_layout --> ¦ <!-- font_size: 2 -->
      <!-- speaker_note: W --> ¦ <!-- new_lines: 3 --> ¦ <!-- jump_to_middle --> ¦ <!-- alignment: center --> ¦ <!-- snippet_output: a -->
      ![image:width:50%](a.png) ¦ ´´´file +exec⏎path: a.rs⏎language: rust⏎start_line: 1⏎´´´ ¦ ´´´latex +render⏎\[ x \]⏎´´´
      <span style="color: palette:a">W</span> ¦ ´´´rust +exec +no_background⏎# use a;⏎W⏎´´´
    `),
  },
  remark: {
    settings: samples('title: x'),
    body: samples(String.raw`
      -- ¦ ???⏎W ¦ ---⏎class: center, middle⏎name: a⏎⏎W ¦ ---⏎template: a⏎⏎W ¦ ---⏎layout: true⏎⏎{{content}}⏎⏎---⏎⏎W ¦ .red.bold[W] W
      .pull-left[⏎BODY⏎] ¦ .footnote[W] ¦ ´´´js⏎*W⏎´´´ ¦ ´\(x^2\)´ W ¦ ![:scale 50%](a.png) ¦ ---⏎background-image: url(a.png)⏎⏎# W
    `),
  },
  slidev: {
    settings: samples('layout: cover ¦ lineNumbers: true ¦ background: "#123" ¦ defaults: {layout: center}'),
    body: samples(`
      ---⏎layout: two-cols⏎---⏎⏎W⏎⏎::right::⏎⏎W ¦ ---⏎layout: image-right⏎image: /a.png⏎--- ¦ ---⏎src: ./a.md#1,2-3⏎--- ¦ <!-- W -->
      <v-clicks depth="2">⏎⏎BODY⏎⏎</v-clicks> ¦ <div v-click="3">W</div> ¦ <v-switch><template #1>W</template></v-switch> ¦ <Toc maxDepth="1" />
      ´´´ts {1|2-3}{lines:true,startLine:5}⏎W⏎´´´ ¦ ´´´´md magic-move⏎´´´js⏎W⏎´´´⏎´´´js⏎W⏎´´´⏎´´´´ ¦ <<< @/a.ts#b ts {2}
      {{ $page }} W ¦ <Card title="W" :a="1" /> ¦ [W]{style="color:red"} <carbon:arrow-right />
    `),
  },
  slides: {
    settings: samples('paging: "%d of %d" ¦ date: MMMM dd, YYYY'),
    body: samples('~~~cat -n⏎W⏎~~~ ¦ ´´´go⏎///package main⏎W⏎´´´'),
  },
  lookatme: {
    settings: samples('styles: {margin: {top: 1, left: 2}, padding: {left: 3}} ¦ extensions: [qrcode]'),
    body: samples(`
      <!-- stop --> ¦ ´´´file⏎path: a.py⏎lines: {start: 0, end: 2}⏎´´´ ¦ ´´´terminal8⏎W⏎´´´ ¦ ´´´terminal-ex⏎command: W⏎rows: 4⏎´´´
      ´´´qrcode-ex⏎columns:⏎  - data: W⏎    caption: W⏎´´´
    `),
  },
  lantern: { settings: samples('theme: nord'), body: samples('::: notes⏎W⏎:::') },
  patat: {
    settings: samples(`
      patat: {slideLevel: 2, incrementalLists: true, margins: {left: auto, top: 2}}
      patat: {eval: {js: {command: node, replace: true, fragment: false}}, pandocExtensions: [hard_line_breaks]}
    `),
    body: [...samples('. . . ¦ <!-- W --> ¦ <!--config:⏎margins: {left: 2}⏎--> ¦ > - W'), ...PANDOC.slice(9, 12)],
  },
  quarto: {
    settings: samples(
      'format: {revealjs: {incremental: true, slide-level: 1, toc: true}} ¦ author: [{name: x, affiliation: y}]',
    ),
    body: [
      ...PANDOC,
      ...samples(`
        ´´´{r a, echo=TRUE}⏎#| code-line-numbers: "1|2"⏎W # <1>⏎´´´⏎⏎1. W ¦ {{< meta title >}} {{< kbd Ctrl-C >}} W ¦ {{< include a.qmd >}}
        ::: {layout="[[1,2],[1]]"}⏎BODY⏎::: ¦ ::: {#thm-a name="W"}⏎W⏎:::⏎⏎@thm-a ¦ ::: panel-tabset⏎### W⏎W⏎::: ¦ ::: aside⏎W⏎::: ¦ ´r 1´ W
      `),
    ],
  },
  beamer: {
    settings: samples(String.raw`slide-level: 2 ¦ title: \textbf{x} \\ y ¦ bibliography: a.bib`),
    body: PANDOC,
  },
  deckset: {
    settings: samples('build-lists: true ¦ slide-dividers: "#, ##"'),
    body: samples(
      '# [fit] W ¦ ^ W ¦ [.column] ¦ [.code-highlight: 1, 3-4] ¦ [.background-color: #123] ¦ ![left 50%](a.png)',
    ),
  },
  mdx: {
    settings: samples('sidebar_position: 2'),
    body: samples(`
      import A from './a' ¦ export const a = {⏎  b: 1,⏎} ¦ {/* x */} W ¦ <Card title="W" a={{ b: 1 }}>⏎⏎BODY⏎⏎</Card>
      <Tabs>⏎<TabItem value="a" label="W">⏎⏎BODY⏎⏎</TabItem>⏎</Tabs>
    `),
  },
  obsidian: {
    settings: samples('defaultTemplate: "[[a]]"'),
    body: [
      ...REVEAL,
      ...samples(`
        [[a#b|W]] ==W== ^id ¦ ![[a.png|200]] ¦ ![[a#b]] ¦ %% x %% W ¦ <split even>⏎⏎BODY⏎⏎</split> ¦ ::: block⏎BODY⏎:::
        <grid drag="50 50" drop="left">⏎⏎BODY⏎⏎</grid> ¦ ´´´dataview⏎x⏎´´´
      `),
    ],
  },
  reveal: {
    settings: samples(
      String.raw`separator: "^\n\n\n" ¦ verticalSeparator: <!--v--> ¦ slideOptions: {theme: x} ¦ type: slide`,
    ),
    body: [
      ...REVEAL,
      ...samples('![x](a.png =200x) ¦ {%youtube W %} ¦ ++W++ ^W^ ¦ > [name=W] [time=x] [color=red] ¦ [TOC]'),
    ],
  },
};

/** The statements of each kind of diagram, by its first line. */
export const DIAGRAM_SAMPLES = {
  'flowchart LR': samples(`
    W --> W ¦ a -->|W| b ¦ b -. W .-> c & d ¦ e(("日本語")) <==> a ¦ c --o c ¦ W@{ shape: cyl } ¦ subgraph W⏎direction TB⏎BODY⏎end
    a ~~~ d ¦ classDef k fill:#f96 ¦ a:::k ¦ linkStyle 0 stroke:red ¦ d --x f{"x<br>y"} ¦ %% x
  `),
  'stateDiagram-v2': samples(`
    [*] --> W ¦ a --> b : W ¦ b --> [*] ¦ state "x y" as d ¦ state W {⏎BODY⏎} ¦ state W {⏎W⏎--⏎W⏎} ¦ state f <<fork>> ¦ f --> a
    note right of a : W ¦ note left of b⏎W⏎end note ¦ c : W ¦ direction LR
  `),
  classDiagram: samples(`
    W <|-- W ¦ a "1" *-- "many" b : W ¦ class W~T~ {⏎<<interface>>⏎+W() int⏎-int W⏎} ¦ a : +W ¦ b ..> b ¦ note for a "W"
    namespace W {⏎class W⏎} ¦ c o-- a
  `),
  erDiagram: samples(
    'W ||--o{ W : W ¦ a }|..|{ b : "W W" ¦ a {⏎int W PK, FK "W"⏎} ¦ b only one to zero or more b : W ¦ W',
  ),
  sequenceDiagram: samples(`
    a->>b: W ¦ b-->>a: W<br>W ¦ a-xa: W ¦ actor W ¦ Note over a,b: W ¦ Note left of a: W ¦ loop W⏎BODY⏎end ¦ autonumber 5 2
    alt W⏎BODY⏎else W⏎BODY⏎end ¦ a->>+c: W⏎c-)-a: W ¦ box Aqua W⏎participant W⏎end ¦ rect rgb(1,2,3)⏎BODY⏎end ¦ title x
  `),
  gitGraph: samples(
    'commit ¦ commit id: "W" tag: "W" type: HIGHLIGHT ¦ branch W order: 2⏎commit ¦ checkout main ¦ branch b⏎commit⏎checkout main⏎merge b',
  ),
  'gantt\ndateFormat YYYY-MM-DD\nx :a, 2024-01-01, 3d': samples(`
    section W⏎W :2d ¦ W :crit, done, after a, 1w ¦ W :milestone, 2024-02-29, 0d ¦ W :2023-12-01, until a ¦ excludes weekends
    axisFormat %b %e ¦ tickInterval 1week ¦ W :b, 2024-01-02, 2024-03-04
  `),
  'pie showData': samples('"W" : 10 ¦ "W W 日本語" : 0.5 ¦ title x'),
  'mindmap\nroot((x))': ['  W', '    a[W]', '      b))W W((', '    ::icon(fa fa-book)', '  c{{W}}', '    d("`**W**`")'],
  'timeline\n2020 : x': samples('section W⏎W : W ¦ W : W : W ¦ : W<br>W ¦ title x'),
  'xychart-beta': samples(
    'bar [1, -2.5, 3] ¦ line "x" [0, 0, 1e3] ¦ x-axis "x" [a, "b c", d] ¦ y-axis "x" 0 --> 10 ¦ x-axis 1 --> 3',
  ),
  digraph: samples(String.raw`
    W -> W; ¦ a -> {b W} [label="W", dir=both, style=dashed]; ¦ subgraph cluster_a { BODY } ¦ W [shape=record, label="\N|{<p>W|W}"];
    rankdir=LR; ¦ W [label=<<b>\N</b><br/>W>]; ¦ b:p -> b [headlabel=W]; ¦ /* x */
  `),
};

export const MATHS_SAMPLES = samples(String.raw`
  x ¦ + ¦ = ¦ 12 ¦ \alpha ¦ \text{W} ¦ \frac{BODY}{BODY} ¦ \sqrt[3]{BODY} ¦ y^{BODY} ¦ y_{BODY} ¦ \sum_{BODY}^{n} ¦ \lim\limits_{x \to 0}
  \left( BODY \right. ¦ \begin{pmatrix} BODY & 1 \\ 2 & BODY \end{pmatrix} ¦ \begin{cases} BODY & a \\ b \end{cases} ¦ \mathbb{R}
  \begin{array}{c|c} BODY & 1 \\ \hline 2 \end{array} ¦ \begin{aligned} a &= BODY \\[2pt] &= c \end{aligned} ¦ \hat{x} ¦ f'
  \underbrace{BODY}_{\text{W}} ¦ \overset{a}{BODY} ¦ {BODY \over 2} ¦ \binom{n}{BODY} ¦ \operatorname{W} ¦ \, ¦ \text{日本語 🎭}
`);
