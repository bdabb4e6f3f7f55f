/** What authors write for a number that they do not have yet: xxxx, 0XXX, 04xx, ???? or NNNN. */
export const NO_NUMBER = /(?:\d{0,2}x{2,5}|\d?n{3,4}|\d?y{3,4}|TBD)\b|\d?\?{2,4}/i.source;
