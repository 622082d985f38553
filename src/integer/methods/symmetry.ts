// Bins, machines, rooms and teams are often alike, and a proof would go through every way of numbering them. This finds
// exchanges of variables that map the rules onto themselves. Of the solutions that such exchanges turn into each other,
// the methods that prove then keep to the lexicographically greatest (Crawford, Ginsberg, Luks, Roy, KR 1996).
//
// Variables get colours that no symmetry can change, by hashing what is around them until no class splits (McKay, 1981).
// To exchange two of one colour, they are singled out in two colourings, once each way round. Each exchange is then
// checked against the rules, so a collision of hashes can do no harm.

import { Float, Floats, Int, Ints, ints, multiply, toFloat } from "platform";
import { NONE, powerOfTwoAbove } from "../../engine/util/math.ts";
import { scramble } from "../../engine/util/random.ts";
import { Stack } from "../../engine/util/stack.ts";
import { ALL_DIFFERENT, CHOICE, CLAUSE, EDGE_FINDING, IMPLIED, LINEAR, SELECTION, SYMMETRIES } from "../codes.ts";
import { Model } from "../model.ts";
import { Run } from "../run.ts";
import { hashNumber } from "../util/numbers.ts";
import { Incumbent } from "./incumbent.ts";
import { Method } from "./method.ts";

/** One exchange is tried without a pause, so larger models are left alone. */
const MAX_PAIRS: Int = 150_000;
const MAX_ROUNDS: Int = 12;
const MAX_FAILURES: Int = 4;
const MAX_WORK: Float = 4e7;
/** The most places that an order compares. */
const MAX_PLACES: Int = 200;

/** The rules that say what the others do not. */
function isEssential(model: Model, rule: Int): boolean {
  const kind = model.kinds.at(rule);
  if (kind === ALL_DIFFERENT) return model.constants.at(rule) === 0;
  return kind !== IMPLIED && kind !== SELECTION && kind !== EDGE_FINDING;
}

/** Such a rule has no view twice. */
function isUnordered(kind: Int): boolean {
  return kind === CLAUSE || kind === LINEAR;
}

export class Symmetry extends Method {
  private model: Model;
  private run: Run;
  private box: Floats;
  private colours: Ints = ints(0);
  private left: Ints = ints(0);
  private right: Ints = ints(0);
  private sums: Ints = ints(0);
  /** By pair: a hash of all but its variable. */
  private labels: Ints = ints(0);
  /** A hash table by colour of the last variable seen with it, plus one. */
  private classes: Ints = ints(0);
  /** A hash table of the rules, each plus one. */
  private rules: Ints = ints(0);
  private images: Ints = ints(0);
  /** By view: a pair that has it, plus one. All 0 between uses. */
  private places: Ints = ints(0);
  /** By variable: the one before it with its colour, or NONE once an exchange has linked it to an earlier one. */
  private partners: Ints = ints(0);
  private next: Int = 0;
  private failures: Int = 0;

  constructor(best: Incumbent, box: Floats) {
    super();
    this.model = best.model;
    this.run = best.run;
    this.box = box;
    this.retired = best.model.views.size > MAX_PAIRS;
  }

  step(best: Incumbent): void {
    if (this.next === 0) this.start(best);
    while (!this.retired && !this.run.isPaused()) {
      const variable = this.next++;
      this.retired = variable === this.colours.length || this.failures > MAX_FAILURES || this.work > MAX_WORK;
      if (this.retired || this.partners[variable] === NONE || this.model.roles.at(variable) !== CHOICE) continue;
      if (this.exchange(this.partners[variable], variable) && this.mapsRules()) this.addOrder(best);
      else this.failures++;
    }
  }

  private start(best: Incumbent): void {
    const model = this.model;
    const count = model.variables();
    this.next = 1;
    this.colours = ints(count);
    this.left = ints(count);
    this.right = ints(count);
    this.sums = ints(count);
    this.images = ints(count);
    this.partners = ints(count);
    this.places = ints(2 * count);
    this.labels = ints(model.views.size);
    this.classes = ints(2 * powerOfTwoAbove(count));
    this.rules = ints(2 * powerOfTwoAbove(model.rules()));
    for (let variable = 0; variable < count; variable++) {
      const alone = variable === best.costView >> 1 || variable === 0;
      const bounds = hashNumber(this.box[2 * variable]) ^ multiply(hashNumber(this.box[2 * variable + 1]), 3);
      this.colours[variable] = alone ? scramble(variable + 7) : bounds ^ model.roles.at(variable);
      this.images[variable] = variable;
    }
    for (let rule = 0; rule < model.rules(); rule++) {
      for (let i = model.begin(rule); i < model.end(rule); i++) {
        const place = isUnordered(model.kinds.at(rule)) ? 0 : i - model.begin(rule);
        this.labels[i] = hashNumber(model.numbers.at(i)) ^ scramble(2 * place + (model.views.at(i) & 1) + 11);
      }
      if (isEssential(model, rule)) this.rules[this.slotOfImage(rule)] = rule + 1;
    }
    this.refine(this.colours);
    this.classes.fill(0);
    for (let variable = 0; variable < count; variable++) {
      const slot = this.slotOf(this.colours, this.colours[variable]);
      this.partners[variable] = this.box[2 * variable] === -this.box[2 * variable + 1] ? NONE : this.classes[slot] - 1;
      this.classes[slot] = variable + 1;
    }
  }

  /** Recolours until no class splits. Returns how many rounds that took. */
  private refine(colours: Ints): Int {
    let before = 0;
    for (let round = 1; round <= MAX_ROUNDS; round++) {
      this.recolour(colours);
      const count = this.classify(colours);
      if (count <= before) return round;
      before = count;
    }
    return MAX_ROUNDS;
  }

  private recolour(colours: Ints): void {
    const model = this.model;
    const sums = this.sums;
    for (let variable = 0; variable < colours.length; variable++) sums[variable] = scramble(colours[variable]);
    for (let rule = 0; rule < model.rules(); rule++) {
      if (!isEssential(model, rule)) continue;
      const guard = model.guardViews.at(rule);
      let hash =
        scramble(colours[guard >> 1] ^ (guard & 1)) ^ hashNumber(model.constants.at(rule)) ^ model.kinds.at(rule);
      for (let i = model.begin(rule); i < model.end(rule); i++)
        hash = (hash + scramble(colours[model.views.at(i) >> 1] ^ this.labels[i])) | 0;
      if (guard > 1) sums[guard >> 1] = (sums[guard >> 1] + scramble(hash)) | 0;
      for (let i = model.begin(rule); i < model.end(rule); i++) {
        const variable = model.views.at(i) >> 1;
        if (variable > 0) sums[variable] = (sums[variable] + scramble(hash ^ this.labels[i])) | 0;
      }
    }
    for (let variable = 0; variable < colours.length; variable++) colours[variable] = sums[variable];
    this.run.ticks += toFloat(2 * model.views.size + 5 * model.rules() + 4 * colours.length);
  }

  private slotOf(colours: Ints, colour: Int): Int {
    const mask = this.classes.length - 1;
    let slot = colour & mask;
    while (this.classes[slot] !== 0 && colours[this.classes[slot] - 1] !== colour) slot = (slot + 1) & mask;
    return slot;
  }

  /** Fills `classes`, and returns their number. */
  private classify(colours: Ints): Int {
    let count = 0;
    this.classes.fill(0);
    for (let variable = 0; variable < colours.length; variable++) {
      const slot = this.slotOf(colours, colours[variable]);
      if (this.classes[slot] === 0) count++;
      this.classes[slot] = variable + 1;
    }
    return count;
  }

  /** Leaves in `images` a permutation that swaps the two, is its own inverse, and moves as little as it can. */
  private exchange(first: Int, second: Int): boolean {
    const left = this.left;
    const right = this.right;
    const images = this.images;
    for (let variable = 0; variable < left.length; variable++) {
      left[variable] = this.colours[variable];
      right[variable] = this.colours[variable];
    }
    let a = first;
    let b = second;
    for (let choices = 0; a !== NONE && choices < MAX_FAILURES; choices++) {
      left[a] ^= 1;
      left[b] ^= 2;
      right[a] ^= 2;
      right[b] ^= 1;
      for (let rounds = this.refine(left); rounds > 0; rounds--) this.recolour(right);
      this.classify(right);
      a = NONE;
      for (let variable = 0; variable < left.length; variable++) {
        images[variable] =
          left[variable] === right[variable] ? variable : this.classes[this.slotOf(right, left[variable])] - 1;
        if (images[variable] === NONE) return false;
      }
      for (let variable = 0; variable < left.length && a === NONE; variable++) {
        if (images[images[variable]] !== variable) a = variable;
      }
      if (a !== NONE) b = images[a];
    }
    return a === NONE;
  }

  /** @inline */
  private imageOf(view: Int): Int {
    return 2 * this.images[view >> 1] + (view & 1);
  }

  /** Whether `other` is exactly the image of `rule`. */
  private isImage(rule: Int, other: Int): boolean {
    const model = this.model;
    const begin = model.begin(rule);
    const shift = model.begin(other) - begin;
    const kind = model.kinds.at(rule);
    if (model.kinds.at(other) !== kind || model.end(other) - model.end(rule) !== shift) return false;
    if (
      model.constants.at(other) !== model.constants.at(rule) ||
      model.guardBounds.at(other) !== model.guardBounds.at(rule)
    )
      return false;
    let same = model.guardViews.at(other) === this.imageOf(model.guardViews.at(rule));
    for (let i = begin; i < model.end(rule); i++) this.places[model.views.at(i + shift)] = i + shift + 1;
    for (let i = begin; i < model.end(rule) && same; i++) {
      const view = this.imageOf(model.views.at(i));
      const match = isUnordered(kind) ? this.places[view] - 1 : i + shift;
      same = match >= 0 && model.views.at(match) === view && model.numbers.at(match) === model.numbers.at(i);
    }
    for (let i = begin; i < model.end(rule); i++) this.places[model.views.at(i + shift)] = 0;
    return same;
  }

  /** Where the table has the rule's image, or else an empty slot. */
  private slotOfImage(rule: Int): Int {
    const model = this.model;
    const mask = this.rules.length - 1;
    let slot = scramble(this.imageOf(model.guardViews.at(rule))) & mask;
    for (let i = model.begin(rule); i < model.end(rule); i++)
      slot = (slot + scramble(this.imageOf(model.views.at(i)) ^ this.labels[i])) & mask;
    while (this.rules[slot] !== 0 && !this.isImage(rule, this.rules[slot] - 1)) slot = (slot + 1) & mask;
    this.run.ticks += toFloat(10 + 5 * (model.end(rule) - model.begin(rule)));
    return slot;
  }

  private mapsRules(): boolean {
    for (let view = 0; view < this.box.length; view++)
      if (this.box[this.imageOf(view)] !== this.box[view]) return false;
    for (let rule = 0; rule < this.model.rules(); rule++) {
      if (isEssential(this.model, rule) && this.rules[this.slotOfImage(rule)] === 0) return false;
    }
    return true;
  }

  /** The user's variables are compared in the order of their numbers, which is the same for every exchange. */
  private addOrder(best: Incumbent): void {
    const roles = this.model.roles;
    const places = new Stack();
    let open = true;
    for (let variable = 0; variable < this.images.length; variable++) {
      const image = this.images[variable];
      if (image <= variable || (roles.at(variable) !== CHOICE && roles.at(image) !== CHOICE)) continue;
      this.partners[image] = this.partners[image] === variable ? NONE : this.partners[image];
      open = open && roles.at(variable) === roles.at(image) && places.size < 2 * MAX_PLACES;
      if (!open) continue;
      places.push(variable);
      places.push(image);
    }
    if (this.images[best.costView >> 1] !== best.costView >> 1 || this.images[0] !== 0) return;
    best.orders.push(places);
    this.run.counts[SYMMETRIES]++;
  }
}
