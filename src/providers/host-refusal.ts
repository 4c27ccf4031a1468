import { ServiceError } from "../network/service-error";

/** The archive takes no more pages of this host until midnight UTC. */
export class HostRefusal extends ServiceError {
	constructor(message: string) {
		super("another-day", message);
	}
}
