import { expect, test } from 'vitest';

test('the dictionary answers alike before and after it makes its table', () => {
  const [words, others] = [
    ['a', 'colour', 'color', 'receive', 'zygote', 'websocket'],
    ['', 'recieve', 'colou', 'zzzzzzq', 'a b'],
  ];
  const known = () => [...words, ...others].filter(isEnglish);
  expect(known()).toEqual(words);
  for (let search = 0; search < 10_000; search++) isEnglish(`x${search}`);
  expect(known()).toEqual(words);
});
