import { outOfScratch } from "./scratch.ts";

/**
 * Keeps the last answer for each subject, such as a dish, since one window after another asks the same. The other
 * arguments are compared as JSON. The answer is shared, so no caller may change it.
 */
export function rememberLast<Subject extends object, Args extends unknown[], Answer>(
  work: (subject: Subject, ...args: Args) => Answer,
): (subject: Subject, ...args: Args) => Answer {
  const last = new WeakMap<Subject, { question: string; answer: Answer }>();
  return (subject, ...args) => {
    const question = JSON.stringify(args);
    const known = last.get(subject);
    if (known?.question === question) return known.answer;
    const answer = outOfScratch(() => work(subject, ...args));
    last.set(subject, { question, answer });
    return answer;
  };
}
