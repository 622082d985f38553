// A model that grows, and the question being asked about it: whether it has a solution under some assumptions, or
// which solution costs least.

import { Float, Floats, floats, Int, resizeFloats } from "platform";
import { NONE } from "../engine/util/math.ts";
import { Stack } from "../engine/util/stack.ts";
import { METHODS, SATISFIABLE, SEARCH, UNFINISHED, UNSATISFIABLE } from "./codes.ts";
import { Improvement } from "./methods/improve.ts";
import { Incumbent } from "./methods/incumbent.ts";
import { Method } from "./methods/method.ts";
import { Portfolio } from "./methods/portfolio.ts";
import { Team } from "./methods/team.ts";
import { Model } from "./model.ts";
import { Run } from "./run.ts";
import { createState, load } from "./search/load.ts";
import { Search } from "./search/search.ts";
import { AtomList } from "./state.ts";
import { FloatStack } from "./util/numbers.ts";

/** The search that keeps what it learns from one question to the next, as one of a portfolio's methods. */
class KeptSearch extends Method {
  search: Search;
  status: Int = UNFINISHED;

  constructor(search: Search) {
    super();
    this.search = search;
  }

  step(_best: Incumbent): void {
    this.status = this.search.solve();
    this.retired = this.status !== UNFINISHED;
  }
}

/** The ticks for which a question is the kept search's alone. */
const SOLO: Float = 2e6;

export class Session {
  model: Model = new Model();
  run: Run = new Run();
  /** What the host writes and reads. */
  input: FloatStack = new FloatStack();
  output: FloatStack = new FloatStack();
  /** By method: what its share of the work is multiplied by. */
  emphasis: Floats = floats(METHODS);
  assumptions: AtomList = new AtomList();
  /** After SATISFIABLE. */
  solution: Floats = floats(0);
  /** After UNSATISFIABLE: the places of the assumptions that were needed. */
  core: Stack = new Stack();
  portfolio: Portfolio | null = null;

  private kept: KeptSearch | null = null;
  private soloEnd: Float = 0;

  /** The kept search, with all the model's variables. */
  search(): Search {
    let kept = this.kept;
    if (kept === null) {
      kept = new KeptSearch(new Search(createState(this.model, this.run, this.model.lower.data)));
      this.kept = kept;
    }
    const pauseAt = this.run.pauseAt;
    this.run.pauseAt = 0;
    if (kept.search.state.variables < this.model.variables()) load(kept.search.state);
    this.run.pauseAt = pauseAt;
    return kept.search;
  }

  /** Begins to decide the model under `assumptions`. */
  ask(): void {
    this.search().assume(this.assumptions);
    this.portfolio = null;
    this.soloEnd = -1;
  }

  decide(): Int {
    const kept = this.kept as KeptSearch;
    const s = kept.search.state;
    if (!load(s)) return UNFINISHED;
    if (this.soloEnd < 0) this.soloEnd = this.run.ticks + (this.emphasis[0] > 0 ? SOLO : 0);
    kept.retired = false;
    kept.status = UNFINISHED;
    if (this.run.ticks < this.soloEnd || s.inconsistent) kept.status = kept.search.solve();
    else {
      const portfolio = this.portfolio === null ? this.callForHelp(kept) : (this.portfolio as Portfolio);
      portfolio.advance();
      if (portfolio.best.proven) return this.takeAnswer(portfolio.best);
    }
    if (kept.status === UNSATISFIABLE) this.core = kept.search.core;
    if (kept.status !== SATISFIABLE) return kept.status;
    if (this.solution.length < s.variables) this.solution = resizeFloats(this.solution, s.capacity);
    for (let variable = 0; variable < s.variables; variable++) this.solution[variable] = s.lower[2 * variable];
    return SATISFIABLE;
  }

  /** The other methods get the assumptions as bounds. */
  private callForHelp(kept: KeptSearch): Portfolio {
    const s = kept.search.state;
    const best = new Incumbent(this.model, this.run, NONE, s.root);
    for (let i = 0; i < this.assumptions.size(); i++)
      best.tighten(this.assumptions.views.at(i), this.assumptions.bounds.at(i));
    best.hints = floats(s.variables);
    for (let variable = 0; variable < s.variables; variable++) best.hints[variable] = s.saved[variable];
    const portfolio = this.startPortfolio(best, kept);
    portfolio.headStart = 0;
    return portfolio;
  }

  private takeAnswer(best: Incumbent): Int {
    if (best.values.length > 0) {
      const s = this.search().state;
      this.solution = best.values;
      this.portfolio = null;
      this.search().assume(new AtomList());
      for (let variable = 0; variable < s.variables; variable++) s.saved[variable] = best.values[variable];
      return SATISFIABLE;
    }
    this.core = new Stack();
    for (let i = 0; i < this.assumptions.size(); i++) this.core.push(i);
    return UNSATISFIABLE;
  }

  /** Begins to minimise. See `Incumbent` for the objective and the hints. */
  minimize(objective: Int, hints: Floats): void {
    const best = new Incumbent(this.model, this.run, objective, this.model.lower.data);
    best.hints = hints;
    const portfolio = this.startPortfolio(best, new Improvement(best));
    if (hints.length > 0) portfolio.complete(hints);
  }

  /** Right after `minimize`: makes this one of `size` optimisers of the same model. */
  join(member: Int, size: Int, slice: Float): void {
    const portfolio = this.portfolio as Portfolio;
    const search = (portfolio.methods[SEARCH] as Improvement).search;
    const team = new Team(portfolio.best, member, size, slice);
    portfolio.team = team;
    search.exchange = team.clauses;
    // Searches draw no dice, so they differ by where they are in their phases.
    search.phase = member;
  }

  private startPortfolio(best: Incumbent, search: Method): Portfolio {
    const portfolio = new Portfolio(best, search);
    portfolio.emphasis = this.emphasis;
    // Tests have small problems, which would be over before it began.
    if (this.run.audit) portfolio.symmetryDelay = -1;
    this.portfolio = portfolio;
    return portfolio;
  }
}
