import { expect, test } from 'vitest';
import { englishWords } from '../../tools/repository/disk/dictionary.js';

test('nspell still lists every form of a word, British and American', () => {
  const words = ['a', 'colour', 'color', 'receive', 'received', 'receiving', 'zygotes', 'websocket'];
  const others = ['', 'recieve', 'colou', 'zzzzzzq', 'a b'];
  expect([...words, ...others].filter((word) => englishWords().has(word))).toEqual(words);
});
