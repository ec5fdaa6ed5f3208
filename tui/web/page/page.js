// Shows the host's latest view, and sends back a name or an answer. It knows no rule of the game.
// tui/web/view.py describes a view. Text only ever goes in as text, never as HTML.

import { Connection } from "./connection.js";
import { drawPicture } from "./picture.js";

const byId = (id) => document.getElementById(id);
const connection = new Connection(render);
const drawn = new Map();
let deadline = null;

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Rebuilds a part only if its data has changed, which spares focus, thumbs and screen readers. */
function fill(id, data, build = (text) => [text]) {
  const fingerprint = JSON.stringify(data);
  if (drawn.get(id) === fingerprint) return false;
  drawn.set(id, fingerprint);
  byId(id).replaceChildren(...build(data));
  return true;
}

function render() {
  const { view, isOnline, ending } = connection;
  const trouble = view ? "You are offline." : "The host cannot be reached.";
  fill("connection", ending || (isOnline ? "" : `${trouble} Trying again…`));
  if (!view) return;
  fill("title", view.title);
  fill("status", view.status);
  renderTable(view);
  renderPrompt(view);
  byId("notes").hidden = !view.cards.length;
  fill("notes-title", view.cards_title);
  fill("cards", view.cards, (cards) => cards.map(card));
}

function renderTable({ players, picture, cube }) {
  byId("table").hidden = !picture;
  byId("cube").hidden = !cube;
  fill("players", players, () => players.map(player));
  if (picture) drawPicture(byId("picture"), picture);
  if (cube) {
    fill("stake", cube.stake);
    fill("holder", cube.holder);
  }
}

function player({ seat, name, detail, score }) {
  const points = score ? [make("b", "score", make("span", "unseen", "Score "), score)] : [];
  const who = make("span", "who", make("bdi", "", name), make("small", "", detail));
  return make("li", `seat-${seat.toLowerCase()}`, make("b", "seat", seat), who, ...points);
}

function card({ title, lines, tone }) {
  return make("article", tone, make("h3", "", title), ...lines.map((line) => make("p", "", line)));
}

function renderPrompt(view) {
  const { heading, lines, terms, tone, ask, seconds } = view;
  const hadFocus = byId("prompt").contains(document.activeElement);
  const isNaming = view.asks_name && !connection.ending;
  const isNewToNaming = isNaming && byId("join").hidden;
  byId("prompt").hidden = false;
  byId("prompt").className = tone;
  fill("heading", heading);
  fill("text", lines, () => lines.filter(Boolean).map((line) => make("p", "", line)));
  fill("terms", terms, () => terms.flatMap(([a, b]) => [make("dt", "", a), make("dd", "", b)]));
  byId("join").hidden = !isNaming;
  fill("problem", view.problem);
  renderAsk(connection.ending ? null : ask);
  deadline = seconds === null ? null : performance.now() + 1000 * seconds;
  renderClock();
  // Focus never lands on a button by itself, so a held key answers nothing.
  if (isNewToNaming) byId("name").focus();
  else if (hadFocus && !document.activeElement.closest("#prompt > :not([hidden])")) {
    byId("heading").focus({ preventScroll: true });
  }
}

function renderAsk(ask) {
  const { id = "", choices = [], sliders = [], given = null } = ask || {};
  const isNew = fill("choices", [id, choices], () => choices.map((each) => choiceButton(id, each)));
  if (isNew && (sliders.length || choices.some((each) => each.key))) scrollTo(0, 0);
  choices.forEach(({ value }, index) => {
    const button = byId("choices").children[index];
    if (given) button.setAttribute("aria-pressed", given[0] === value);
  });
  byId("sliders").hidden = !sliders.length;
  fill("ranges", [id, sliders], () => sliders.map((each, i) => slider(each, i, given)));
  renderReceipt();
}

/** "Sent" is only ever the host's word. */
function renderReceipt() {
  const { view, unheard, isOnline, ending } = connection;
  const given = view.ask?.given;
  const isChanged = given && view.ask.sliders.length && `${sliderValues()}` !== `${given}`;
  let receipt = view.receipt;
  if (isChanged) receipt = "Changed. Press Send to use it.";
  if (unheard) receipt = isOnline ? "Sending…" : "The host has not got this yet.";
  fill("receipt", ending ? "" : receipt);
  byId("receipt").className = unheard || isChanged ? "" : "good";
}

function choiceButton(id, { label, value, key }) {
  const button = make("button", key ? "main" : "", label);
  if (key) button.setAttribute("aria-keyshortcuts", key);
  button.onclick = () => connection.send({ type: "answer", id, values: [value] });
  return button;
}

function slider({ label, least, most, step, start }, index, given) {
  const value = given ? given[index] : start;
  const input = Object.assign(make("input"), { id: `range-${index}`, type: "range" });
  Object.assign(input, { min: least, max: most, step, value });
  const figure = make("b", "figure", `${value}%`);
  figure.setAttribute("aria-hidden", true);
  input.setAttribute("aria-valuetext", `${value}%`);
  input.oninput = () => {
    figure.textContent = `${input.value}%`;
    input.setAttribute("aria-valuetext", `${input.value}%`);
    renderReceipt();
  };
  const caption = Object.assign(make("label", "", label), { htmlFor: input.id });
  return make("div", "slider", caption, figure, input);
}

function sliderValues() {
  return Array.from(byId("ranges").querySelectorAll("input"), (input) => Number(input.value));
}

function renderClock() {
  byId("clock").hidden = deadline === null;
  const left = Math.max(0, Math.round((deadline - performance.now()) / 1000));
  if (deadline !== null) fill("clock", `${left} s left`);
}

byId("join").onsubmit = (event) => {
  event.preventDefault();
  connection.send({ type: "name", name: byId("name").value.slice(0, 200) });
};

byId("sliders").onsubmit = (event) => {
  event.preventDefault();
  connection.send({ type: "answer", id: connection.view.ask.id, values: sliderValues() });
};

addEventListener("keydown", (event) => {
  if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  const buttons = Array.from(byId("choices").children);
  const key = event.key.toLowerCase();
  buttons.find((button) => button.getAttribute("aria-keyshortcuts") === key)?.click();
});

setInterval(renderClock, 250);
