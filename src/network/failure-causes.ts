/** Hosts report a failed request in words only: those of Node, Electron, iOS and Android. */

/** The request never arrived. */
export const NEVER_SENT =
	/REFUSED|NOTFOUND|NOT_RESOLVED|DISCONNECTED|UNREACH|EAI_AGAIN|offline|resolve host/i;

export const REFUSED = /REFUSED/i;

/** The certificate is another site's. One that has only expired still has the site behind it. */
export const WRONG_CERTIFICATE =
	/CERT_ALTNAME_INVALID|CERT_COMMON_NAME_INVALID|UNRECOGNIZED_NAME|Hostname \S+ not verified/i;

export const TIMED_OUT = /time(d[ _]?)?out/i;

/** The server answered, but its headers or its body make no sense. So the network works. */
export const UNREADABLE =
	/unreadable|LENGTH_MISMATCH|DECODING|CHUNKED_ENCODING|RESPONSE_HEADERS|INVALID_(HTTP_)?RESPONSE|HEADERS_OVERFLOW|HPE_|HTTPParser|cannot (decode|parse)|gzip|ID1ID2|unexpected end of stream(?! on)/i;

export const REDIRECT_LOOP = /redirect|too many follow-up/i;

/** Chromium and Node both give up after this many. */
export const MOST_REDIRECTS = 20;

/** How many redirects were followed before a loop was given up. */
export function redirectsIn(cause: string): number {
	return Number(/after (\d+)/.exec(cause)?.[1] ?? MOST_REDIRECTS);
}

/** A resolver that is only unavailable says otherwise. */
export const UNKNOWN_HOST =
	/ENOTFOUND|ERR_NAME_NOT_RESOLVED|hostname could not be found|Unable to resolve host|UnknownHost/i;
