// This file is loaded at the first request, so that commands which send nothing start without undici.
import { Agent, type Dispatcher, Pool, ProxyAgent } from "undici";
import { MINUTE } from "../../common/time";

const OPTIONS = {
	// Wayback's `Link` header repeats the page's address eight times, which can pass Node's 16 kB.
	maxHeaderSize: 256 * 1024,
	// Its firewall counts new connections, so one has to outlast the pauses between requests.
	keepAliveTimeout: MINUTE,
	// The callers set their own time limits.
	headersTimeout: 0,
	bodyTimeout: 0,
};

const dispatchers = new Map<string | undefined, Dispatcher>();

/** Gives `Content-Encoding` another name, so that `fetch` passes the body on as it came. */
function renamingEncoding(newName: string): Dispatcher.DispatcherComposeInterceptor {
	const rename = (field: Buffer, index: number): Buffer =>
		index % 2 === 0 && field.toString().toLowerCase() === "content-encoding"
			? Buffer.from(newName)
			: field;
	return (dispatch) => (options, handler) => {
		const renaming = Object.create(handler) as Dispatcher.DispatchHandlers;
		renaming.onHeaders = (status, fields, ...rest) =>
			handler.onHeaders?.call(renaming, status, fields.map(rename), ...rest) ?? true;
		return dispatch(options, renaming);
	};
}

/** One pool of connections for each proxy, and one for direct requests. */
export function dispatcherFor(proxy: URL | undefined, encodingHeader: string): Dispatcher {
	let dispatcher = dispatchers.get(proxy?.href);
	if (!dispatcher) {
		// Many proxies open tunnels to port 443 only, so plain HTTP is not tunnelled.
		const agent = proxy
			? new ProxyAgent({
					...OPTIONS,
					uri: proxy.href,
					proxyTunnel: false,
					factory: (origin, options: Pool.Options) => new Pool(origin, { ...OPTIONS, ...options }),
				})
			: new Agent(OPTIONS);
		dispatcher = agent.compose(renamingEncoding(encodingHeader));
		dispatchers.set(proxy?.href, dispatcher);
	}
	return dispatcher;
}
