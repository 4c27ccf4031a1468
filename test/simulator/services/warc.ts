import { STATUS_CODES } from "node:http";
import { gzipSync } from "node:zlib";
import type { Capture } from "../archives/capture-store";
import { toIsoSeconds } from "../time/timestamps";

const LONGEST_BODY = 5 * 1024 * 1024;

const head = (lines: string[]) => Buffer.from(`${lines.join("\r\n")}\r\n\r\n`);

/** One gzip member: WARC headers, HTTP headers, body. */
function warcRecord({ url, time, status, headers, body }: Capture): Buffer {
	const whole = Buffer.from(body);
	const kept = whole.subarray(0, LONGEST_BODY);
	const httpHead = head([
		`HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ""}`,
		...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
		`Content-Length: ${kept.length}`,
	]);
	const warcHead = head([
		"WARC/1.0",
		"WARC-Type: response",
		`WARC-Date: ${toIsoSeconds(time)}`,
		`WARC-Target-URI: ${url}`,
		...(kept.length < whole.length ? ["WARC-Truncated: length"] : []),
		"Content-Type: application/http; msgtype=response",
		`Content-Length: ${httpHead.length + kept.length}`,
	]);
	return gzipSync(Buffer.concat([warcHead, httpHead, kept, Buffer.from("\r\n\r\n")]));
}

/** Starts with a record of its own, as real files do, so that no capture is at offset 0. */
export class WarcFile {
	private readonly records: Buffer[] = [
		gzipSync(head(["WARC/1.0", "WARC-Type: warcinfo", "Content-Length: 0"])),
	];
	private size = this.records[0]!.length;

	append(capture: Capture): { offset: number; length: number } {
		const record = warcRecord(capture);
		const offset = this.size;
		this.records.push(record);
		this.size += record.length;
		return { offset, length: record.length };
	}

	bytes(): Buffer {
		return Buffer.concat(this.records);
	}
}
