// A bot in JavaScript. It doubles from 80% and takes from 20%.
//
// redouble arena "exec:node examples/threshold.js" theory

const send = (message) => console.log(JSON.stringify(message));

require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const { type, id, view } = JSON.parse(line);
    if (type === "hello") {
      send({ type: "ready", protocol: 1 });
    } else if (type === "offer") {
      // With "until", it is not asked again below that chance, which is ten times as quick.
      send({ type: "answer", id, answer: view.chance >= 0.8, until: 0.8 });
    } else if (type === "take") {
      send({ type: "answer", id, answer: view.chance >= 0.2 });
    }
  });
