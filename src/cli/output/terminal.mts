import { printable, printableJson } from "../../common/printable";

/** Results go to standard output, everything else to standard error. */
export class Terminal {
	private statusLine = "";

	get isInteractive(): boolean {
		return process.stderr.isTTY;
	}

	print(...lines: string[]): void {
		this.printAll(lines);
	}

	printAll(lines: string[]): void {
		this.write(process.stdout, lines.map((line) => `${printable(line)}\n`).join(""));
	}

	printJson(document: unknown): void {
		this.printJsonText(`${JSON.stringify(document, null, 2)}\n`);
	}

	printJsonText(text: string): void {
		this.write(process.stdout, printableJson(text));
	}

	say(line: string): void {
		this.write(process.stderr, `${printable(line)}\n`);
	}

	/** A line that stays below all other output and is redrawn in place. Empty removes it. */
	setStatus(line: string): void {
		const shown = printable(line).slice(0, (process.stderr.columns || 80) - 1);
		if (shown !== this.statusLine) process.stderr.write(`\r\u001b[K${shown}`);
		this.statusLine = shown;
	}

	/** `undefined` when there is nobody to ask. */
	async confirm(question: string): Promise<boolean | undefined> {
		if (!this.isInteractive || !process.stdin.isTTY) return undefined;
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

	private write(stream: NodeJS.WriteStream, text: string): void {
		const { statusLine } = this;
		this.setStatus("");
		stream.write(text);
		this.setStatus(statusLine);
	}
}
