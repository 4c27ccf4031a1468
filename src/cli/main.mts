import { codeOf } from "../node/file-errors.mts";
import { runProgram } from "./program.mts";

// A reader that has seen enough, as in `everlink scan | head`, must not end a run halfway.
for (const stream of [process.stdout, process.stderr]) {
	stream.on("error", (error) => {
		if (codeOf(error) !== "EPIPE") throw error;
	});
}

process.exitCode = await runProgram(process.argv);
