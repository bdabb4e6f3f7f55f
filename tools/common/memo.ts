/** A value that is worked out when it is first asked for, and then kept. */
export function lazy<Value>(work: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: work() }).value;
}

/** A function that remembers its answers. With a `limit`, it forgets the oldest when it has more than that. */
export function memoize<Key, Value>(work: (key: Key) => Value, limit = Infinity): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as Value;
    const answer = work(key);
    answers.set(key, answer);
    if (answers.size > limit) answers.delete(answers.keys().next().value as Key);
    return answer;
  };
}

const ANSWERS = Symbol('answers');

/**
 * A function of an object that remembers its answer for as long as the object lives. The object must no longer change.
 * The answers are a hidden property of the object. In a WeakMap, an answer that refers to its key outlives V8's quick
 * collections, so every tree that a build loads would be copied to the old space. That costs a build 4%.
 */
export function memoizeWeakly<Key extends object, Value>(work: (key: Key) => Value): (key: Key) => Value {
  return (key) => {
    if (!Object.hasOwn(key, ANSWERS)) Object.defineProperty(key, ANSWERS, { value: new Map() });
    const answers = (key as { [ANSWERS]: Map<unknown, Value> })[ANSWERS];
    if (!answers.has(work)) answers.set(work, work(key));
    return answers.get(work) as Value;
  };
}
