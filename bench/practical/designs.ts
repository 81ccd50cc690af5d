// What the inequalities, integers, rugged and equalities problems share.
//
// The split and the budgets were fixed before any run. Each kind is listed by source, CEC first and by number, then
// by year, and every third problem is held out. Each file takes its budgets in turn from a list:
//   inequalities 20, 500, 50, 200, 100; integers and equalities 100, 2,000, 500, 200, 1,000; rugged 500, 2,000, 1,000.
// RC12, RC25 and RC29 keep the budgets at which `hyperde3` was seen to fail.

/** Formulas follow the organisers' program, and `best` their table of July 2020, unless a comment says otherwise. */
export const CEC_2020 = 'Kumar et al. 2020, the real-world constrained problems of CEC 2020';
export const CEC_2011 = 'Das and Suganthan 2010, the real-world problems of CEC 2011';
export const HOCK_SCHITTKOWSKI = 'Hock and Schittkowski 1981';
