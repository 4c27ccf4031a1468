export interface Timer {
	readonly due: number;
	readonly order: number;
	readonly callback: () => void;
	pending: boolean;
}

const isBefore = (a: Timer, b: Timer) => (a.due - b.due || a.order - b.order) < 0;

/** A binary heap of timers, earliest first. Timers due together keep the order they were set in. */
export class TimerQueue {
	size = 0;
	private heap: Timer[] = [];
	private added = 0;

	add(due: number, callback: () => void): Timer {
		const timer = { due, order: this.added++, callback, pending: true };
		let index = this.heap.length;
		while (index > 0) {
			const parent = (index - 1) >> 1;
			if (!isBefore(timer, this.heap[parent]!)) break;
			this.heap[index] = this.heap[parent]!;
			index = parent;
		}
		this.heap[index] = timer;
		this.size++;
		return timer;
	}

	/** The timer stays in the heap until it reaches the top, which keeps this constant in time. */
	remove(timer: Timer): void {
		if (timer.pending) this.size--;
		timer.pending = false;
	}

	earliest(): Timer | undefined {
		while (this.heap[0]?.pending === false) this.dropTop();
		return this.heap[0];
	}

	private dropTop(): void {
		const { heap } = this;
		const last = heap.pop()!;
		if (heap.length === 0) return;
		let index = 0;
		for (let child = 1; child < heap.length; child = index * 2 + 1) {
			if (child + 1 < heap.length && isBefore(heap[child + 1]!, heap[child]!)) child++;
			if (!isBefore(heap[child]!, last)) break;
			heap[index] = heap[child]!;
			index = child;
		}
		heap[index] = last;
	}
}
