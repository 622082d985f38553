// What is to be solved, apart from any search for it.
//
// Every variable is a whole number, and a boolean is one from 0 to 1. Variable v has two *views*: 2v is the variable
// and 2v + 1 its negative. So an upper bound is a lower bound of the other view, and all reasoning is about lower
// bounds. An *atom* says "view >= bound". Variable 0 is the constant 0.
//
// A *rule* has a kind, a guard (an atom: the rule holds if it does), a constant, and a list of (view, number) pairs.

import { Float, Floats, Int } from "platform";
import { scramble } from "../engine/util/random.ts";
import { Stack } from "../engine/util/stack.ts";
import { FloatStack, hashNumber } from "./util/numbers.ts";

export class Model {
  /** By view. */
  lower: FloatStack = new FloatStack();
  roles: Stack = new Stack();

  // By rule.
  kinds: Stack = new Stack();
  guardViews: Stack = new Stack();
  guardBounds: FloatStack = new FloatStack();
  constants: FloatStack = new FloatStack();
  /** Where its pairs end. */
  private ends: Stack = new Stack();

  // By pair.
  views: Stack = new Stack();
  numbers: FloatStack = new FloatStack();

  /** @inline */
  variables(): Int {
    return this.roles.size;
  }

  /** @inline */
  rules(): Int {
    return this.kinds.size;
  }

  /** @inline */
  begin(rule: Int): Int {
    return rule === 0 ? 0 : this.ends.at(rule - 1);
  }

  /** @inline */
  end(rule: Int): Int {
    return this.ends.at(rule);
  }

  addVariable(least: Float, greatest: Float, role: Int): void {
    this.lower.push(least);
    this.lower.push(-greatest);
    this.roles.push(role);
  }

  /** Adds a pair to the rule that the next `addRule` completes. */
  addPair(view: Int, number: Float): void {
    this.views.push(view);
    this.numbers.push(number);
  }

  addRule(kind: Int, guardView: Int, guardBound: Float, constant: Float): void {
    this.kinds.push(kind);
    this.guardViews.push(guardView);
    this.guardBounds.push(guardBound);
    this.constants.push(constant);
    this.ends.push(this.views.size);
  }

  /** The same for two models that are the same. */
  fingerprint(): Int {
    let hash = 0;
    for (let view = 0; view < this.lower.size; view++) hash = scramble(hash ^ hashNumber(this.lower.at(view)));
    for (let rule = 0; rule < this.rules(); rule++)
      hash = scramble(hash ^ this.guardViews.at(rule)) ^ this.end(rule) ^ hashNumber(this.constants.at(rule));
    for (let i = 0; i < this.views.size; i++) hash = scramble(hash ^ this.views.at(i)) ^ hashNumber(this.numbers.at(i));
    return hash;
  }

  /** Whether this linear rule and the next are the two halves of an equation. */
  isEquation(rule: Int): boolean {
    const next = rule + 1;
    if (next === this.rules() || this.kinds.at(next) !== this.kinds.at(rule)) return false;
    const begin = this.begin(rule);
    const size = this.end(rule) - begin;
    if (this.end(next) - this.end(rule) !== size || this.constants.at(next) !== -this.constants.at(rule)) return false;
    for (let i = begin; i < begin + size; i++) {
      if (this.views.at(i + size) !== (this.views.at(i) ^ 1) || this.numbers.at(i + size) !== this.numbers.at(i))
        return false;
    }
    return (
      this.guardViews.at(next) === this.guardViews.at(rule) && this.guardBounds.at(next) === this.guardBounds.at(rule)
    );
  }
}

/** The value of a view, given the values of the variables. @inline */
export function viewValue(values: Floats, view: Int): Float {
  return (view & 1) === 0 ? values[view >> 1] : -values[view >> 1];
}
