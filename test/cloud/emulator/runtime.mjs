// Plays Lambda's Node.js runtime in a child process. It is plain JavaScript so that any node binary can run it.
import { randomUUID } from 'node:crypto';
import { readFileSync, writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';

// As on Lambda, the console writes to the log directly, and not through process.stdout.
const writeToLog = writeSync;
for (const name of ['log', 'info', 'warn', 'error', 'debug']) {
  console[name] = (...values) => writeToLog(2, `${format(...values)}\n`);
}

const [file, name] = process.env._HANDLER.split('.');
const handler = (await import(pathToFileURL(`${file}.mjs`)))[name];

// On Linux, maxRSS starts at the size of the parent, which holds all of the lab's data.
function peakKb() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

process.on('message', async ({ event, deadline }) => {
  const context = {
    awsRequestId: randomUUID(),
    functionName: process.env.AWS_LAMBDA_FUNCTION_NAME,
    logGroupName: process.env.AWS_LAMBDA_LOG_GROUP_NAME,
    memoryLimitInMB: process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE,
    getRemainingTimeInMillis: () => deadline - Date.now(),
  };
  const response = await handler(event, context).then(
    (returned) => returned ?? {},
    (error) => console.error(error),
  );
  process.send({ response, peakMb: peakKb() / 1024 });
});
process.on('disconnect', () => process.exit());
// Ctrl-C reaches the whole process group, and is meant for the command.
process.on('SIGINT', () => {});
process.send({});
