import { setInterval } from "node:timers";
import { SECOND } from "../common/time";
import { causeOf, codeOf } from "../node/file-errors.mts";
import { EXIT } from "./exit.mts";
import { runProgram } from "./run-program.mts";

let hasLostOutput = false;

// Output that cannot be written must not end a run halfway.
for (const stream of [process.stdout, process.stderr]) {
	stream.on("error", (error) => {
		// A reader that has seen enough, as in `everlink scan | head`, is no fault.
		if (codeOf(error) === "EPIPE" || hasLostOutput) return;
		hasLostOutput = true;
		if (stream === process.stdout)
			process.stderr.write(`everlink: The output cannot be written (${causeOf(error)}).\n`);
	});
}

// A stream reports its error after the write, which may be the last thing that a command does.
process.on("exit", (code) => {
	if (hasLostOutput && code === EXIT.done) process.exitCode = EXIT.allFailed;
});

process.exitCode = await runProgram(process.argv);

// Aborting a request does not end its attempt to connect, which would keep the process for ten seconds.
setInterval(() => {
	if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
}, SECOND).unref();
