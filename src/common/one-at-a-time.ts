type Turns = (work: () => Promise<void>) => Promise<void>;

/** Returns a function that starts each piece of work once the one before has ended, well or not. */
export function oneAtATime(): Turns {
	let last = Promise.resolve();
	return (work) => {
		const done = last.then(work);
		last = done.catch(() => undefined);
		return done;
	};
}
