import { mementoTime } from "../network/replies";
import type { Service } from "../network/service";
import { ServiceError } from "../network/service-error";
import type { HttpResponse } from "../ports";
import type { Content } from "./provider";

/** A downloaded capture. `Memento-Datetime` tells which one it is, and that it is one at all. */
export function contentOf(service: Service, response: HttpResponse): Content {
	const { status, headers, body } = response;
	const time = mementoTime(response);
	const isNothing = time === undefined && body.length === 0;
	if (status < 300 && !isNothing)
		return { bytes: body, contentType: headers["content-type"], time };
	if (time !== undefined)
		throw new ServiceError("dead", `The capture is of an error page (HTTP ${status}).`);
	if (status === 404)
		throw new ServiceError("none", `${service.name} does not serve this capture.`);
	throw service.unexpected(response);
}
