import { printableJson } from "../../common/printable";
import { type Line, render, takesColour, withoutWorkflowCommands } from "./line.mts";

/** Results go to standard output, everything else to standard error. */
export class Terminal {
	private statusLine = "";

	/** Whether a status line can be redrawn in place. */
	get isInteractive(): boolean {
		return process.stderr.isTTY && process.env.TERM !== "dumb";
	}

	print(...lines: Line[]): void {
		this.printAll(lines);
	}

	printAll(lines: Line[]): void {
		this.writeLines(process.stdout, lines);
	}

	/** The only way to give GitHub Actions a command. The caller has escaped what is in it. */
	printWorkflowCommand(command: string): void {
		this.write(process.stdout, `${command}\n`);
	}

	printJson(document: unknown): void {
		this.printJsonText(`${JSON.stringify(document, null, 2)}\n`);
	}

	printJsonText(text: string): void {
		this.write(process.stdout, withoutWorkflowCommands(printableJson(text)));
	}

	say(line: Line): void {
		this.writeLines(process.stderr, [line]);
	}

	/** A line that stays below all other output and is redrawn in place. Empty removes it. */
	setStatus(line: string): void {
		const shown = render(line).slice(0, (process.stderr.columns || 80) - 1);
		if (shown !== this.statusLine) process.stderr.write(`\r\u001b[K${shown}`);
		this.statusLine = shown;
	}

	/** `undefined` when there is nobody to ask. */
	async confirm(question: string): Promise<boolean | undefined> {
		if (!process.stderr.isTTY || !process.stdin.isTTY) return undefined;
		const { createInterface } = await import("node:readline/promises");
		const lines = createInterface({ input: process.stdin, output: process.stderr });
		const closed = new Promise<string>((resolve) => lines.once("close", () => resolve("")));
		try {
			const answer = await Promise.race([
				lines.question(`${question} [y/N] `).catch(() => ""),
				closed,
			]);
			return /^y(es)?$/i.test(answer.trim());
		} finally {
			lines.close();
		}
	}

	private writeLines(stream: NodeJS.WriteStream, lines: Line[]): void {
		if (lines.length === 0) return;
		const hasColour = takesColour(stream);
		this.write(stream, lines.map((line) => `${render(line, hasColour)}\n`).join(""));
	}

	private write(stream: NodeJS.WriteStream, text: string): void {
		const { statusLine } = this;
		this.setStatus("");
		stream.write(text);
		this.setStatus(statusLine);
	}
}
