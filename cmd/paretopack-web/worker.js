// The worker of the single HTML file. The page's link.js is its other side.
/** @import { FromWorker, ToWorker } from "../../internal/command/page/web/protocol.js" */
import { startSolver } from "./solver.js";

/** @param {FromWorker} message */
const send = message => { postMessage(message); };
const end = () => { send({ turn: 0, status: 0 }); };
const started = startSolver(end);

/** @param {MessageEvent<ToWorker>} event */
async function receive({ data }) {
  const solver = await started;
  if ("cancel" in data) {
    solver.cancel(data.cancel);
    return;
  }
  const { turn } = data.call;
  solver.call(turn, data.call, data.body, {
    write: part => { send({ turn, part }); },
    end: () => { send({ turn }); },
    fail: (error, status) => { send({ turn, error, status }); },
  });
}

onmessage = (/** @type {MessageEvent<ToWorker>} */ event) => { receive(event).catch(end); };
