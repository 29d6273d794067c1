// The line to `footlight serve`, which mends itself.
const QUIET_MILLISECONDS = 25_000;
const LONGEST_WAIT_MILLISECONDS = 3000;

/** `hear` gets each message, and nothing when the line is lost. Returns a function that sends one. */
export function openLine(hear) {
  const address = `${location.origin.replace(/^http/, 'ws')}${location.pathname.replace(/\/$/, '')}/live`;
  let [socket, timer, wait] = [undefined, undefined, 250];
  const connectIn = (milliseconds) => {
    clearTimeout(timer);
    timer = setTimeout(connect, milliseconds);
  };
  function connect() {
    if (socket) Object.assign(socket, { onmessage: null, onclose: null }).close();
    socket = new WebSocket(address);
    // A phone that slept may never learn that its line is dead, but the server is not silent for this long.
    connectIn(QUIET_MILLISECONDS);
    socket.onmessage = ({ data }) => {
      wait = 250;
      connectIn(QUIET_MILLISECONDS);
      hear(JSON.parse(data));
    };
    socket.onclose = () => {
      hear();
      wait = Math.min(LONGEST_WAIT_MILLISECONDS, 2 * wait);
      // A whole room must not come back in the same moment.
      connectIn(wait * (0.5 + Math.random() / 2));
    };
  }
  addEventListener('online', connect);
  document.addEventListener('visibilitychange', () => document.hidden || connect());
  connect();
  return (message) => socket.readyState === WebSocket.OPEN && socket.send(message);
}
