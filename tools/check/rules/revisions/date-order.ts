import { isDate } from '../../../common/dates.js';
import type { Rule } from '../rule.js';

/** Several revisions on one day are fine. */
export const dateOrder: Rule = {
  id: 'date-order',
  severity: 'warning',
  summary: 'No revision is dated before the one that it follows.',
  *check({ revisions }) {
    const dated = revisions.filter(({ date }) => isDate(date));
    for (const [index, { version, date, parts }] of dated.entries()) {
      const earlier = dated[index + 1];
      if (earlier && date < earlier.date) {
        yield {
          at: parts.date,
          message: `version ${version} is dated ${date}, before version ${earlier.version} of ${earlier.date}`,
          hint: 'One of the two dates is wrong; often it is the year.',
        };
      }
    }
  },
};
