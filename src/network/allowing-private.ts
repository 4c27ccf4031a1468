import type { Network } from "./service";

/** The same network, on which a redirect may also lead to the private addresses that the user allows. */
export function allowingPrivate(
	network: Network,
	{ allowPrivatePatterns }: { allowPrivatePatterns: string[] },
): Network {
	const { http } = network;
	return {
		...network,
		http: {
			largestSafeBody: http.largestSafeBody,
			send: (request) => http.send({ ...request, allowPrivatePatterns }),
		},
	};
}
