// The link to the host. It mends itself, and keeps a message until the host has heard it.

const SILENCE = 8000; // The host says something every three seconds.
const REFUSED = 4000;
const GOING_AWAY = 1001;
const FAREWELL = "The host has left.";

const code = location.pathname.split("/").pop().toLowerCase();

/** Who we are to this host. Where storage is forbidden, it lasts until a reload. */
function ownToken() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const fresh = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const key = `redouble ${code}`;
  try {
    localStorage.setItem(key, localStorage.getItem(key) || fresh);
    return localStorage.getItem(key);
  } catch {
    return fresh;
  }
}

export class Connection {
  /** `onChange` is called whenever `view`, `isOnline`, `ending` or `unheard` has changed. */
  constructor(onChange) {
    this.onChange = onChange;
    this.token = ownToken();
    this.view = null;
    this.isOnline = false;
    this.ending = ""; // Why there is no use in trying again.
    this.unheard = null;
    addEventListener("offline", () => this.drop());
    addEventListener("online", () => this.wake());
    document.addEventListener("visibilitychange", () => document.hidden || this.wake());
    this.open();
  }

  send(message) {
    this.unheard = message;
    if (this.isOnline) this.sendUnheard();
    this.onChange();
  }

  sendUnheard() {
    this.socket.send(JSON.stringify(this.unheard));
    this.sent += 1;
  }

  open() {
    const url = new URL(".", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = new WebSocket(url);
    const hello = { type: "hello", code, token: this.token };
    this.socket = socket;
    this.sent = 0;
    socket.onopen = () => socket.send(JSON.stringify(hello));
    socket.onmessage = (event) => this.hear(JSON.parse(event.data));
    socket.onclose = (event) => {
      const isFarewell = event.code === GOING_AWAY && event.reason === FAREWELL;
      if (isFarewell || event.code === REFUSED) this.ending = this.ending || event.reason;
      this.drop();
    };
    this.after(4 * SILENCE, () => this.drop()); // A newcomer may have to queue.
  }

  hear(message) {
    this.after(SILENCE, () => this.drop());
    if (message.type === "refused") this.ending = message.reason;
    if (message.type !== "view") return;
    if (this.unheard && !this.isOnline) this.sendUnheard();
    if (message.heard === this.sent) this.unheard = null;
    this.view = message;
    this.isOnline = true;
    this.onChange();
  }

  drop() {
    this.hangUp();
    this.isOnline = false;
    // A whole room loses the host at once, and should not all come back at once.
    if (!this.ending) this.after(500 + 1000 * Math.random(), () => this.open());
    this.onChange();
  }

  /** The phone was unlocked, or has a network again. */
  wake() {
    if (this.isOnline || this.ending) return;
    this.hangUp();
    this.open();
  }

  hangUp() {
    clearTimeout(this.timer);
    this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
  }

  after(milliseconds, action) {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, milliseconds);
  }
}
