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

/**
 * A function of an object that remembers its answer for as long as the object lives. The object must no longer change.
 * An answer that refers to the object keeps both in memory until V8's next full collection.
 */
export function memoizeWeakly<Key extends object, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, work(key));
    return answers.get(key) as Value;
  };
}
