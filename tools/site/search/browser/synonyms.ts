import { termsOf } from './terms.js';

/** Everyday words, each with those that a specification would use. */
const EVERYDAY: Record<string, string> = {
  'edit amend fix': 'correct',
  'delete remove unsend undo': 'retract',
  typing: 'composing',
  'indicator alert': 'notification',
  'read seen': 'displayed',
  seen: 'activity interaction',
  'group room channel': 'muc groupchat',
  'picture photo image': 'avatar image photo',
  profile: 'user vcard',
  'history backlog log': 'archive',
  'login signin': 'authentication',
  'signup create': 'registration',
  account: 'registration',
  'call phone voip': 'session rtp',
  voice: 'audio',
  'ignore ban mute': 'block',
  'contact friend buddy': 'roster',
  caps: 'capabilities',
  'e2e e2ee': 'encryption',
  'markdown formatting bold': 'styling markup',
  attachment: 'file',
  'send share': 'transfer sharing',
  'keepalive heartbeat': 'ping',
  'gps position': 'location',
  'sync synchronize': 'copy carbon',
  device: 'client resource',
  'reconnect resume': 'resumption',
  'like emoji': 'reaction',
  'quote answer': 'reply',
  abuse: 'spam',
  'paging pagination': 'page',
  bot: 'command',
};

export function synonymsOf(term: string): string[] {
  return Object.entries(EVERYDAY).flatMap(([words, others]) => (termsOf(words).includes(term) ? termsOf(others) : []));
}
