import { version } from "../../package.json";
import { COMMANDS, isCommandName } from "./commands.ts";
import { printCheckedAnswer } from "./frame/answer.ts";
import { checkOperands, parseArguments } from "./frame/arguments.ts";
import type { Command } from "./frame/command.ts";
import { Context, Stopped } from "./frame/context.ts";
import { describeFailure, hidePasswords } from "./frame/failure.ts";
import { flag, UsageError } from "./frame/options.ts";
import { clearProgress, OutputClosed, print, printDiagnostic, write } from "./frame/output.ts";

const GENERAL_OPTIONS = { help: { ...flag("show the help"), short: "h" }, version: flag("show the version") };

let context: Context | undefined;

async function run(words: readonly string[]): Promise<number> {
  if (words[0] === "help") return run([...words.slice(1), "--help"]);
  const named = isCommandName(words[0]) ? words[0] : undefined;
  const name = named ?? "solve";
  const args = named ? words.slice(1) : words;
  const { command }: { command: Command } = await COMMANDS[name].load();
  const table = { ...GENERAL_OPTIONS, ...command.options };
  let parsed = parseArguments(args, table);
  if (parsed.options.version) {
    print(version);
    return 0;
  }
  if (parsed.options.help) {
    const { commandHelp, generalHelp } = await import("./frame/help.ts");
    write(named ? await commandHelp(name, command) : generalHelp(command));
    return 0;
  }
  if (parsed.unknown.length > 0 && command.optionGroups) {
    const groups = await command.optionGroups(parsed);
    parsed = parseArguments(args, Object.assign(table, ...groups.map((group) => group.options)));
  }
  if (parsed.unknown.length > 0) {
    const { explainUnknownOption } = await import("./frame/help.ts");
    throw new UsageError(await explainUnknownOption(parsed.unknown[0], name, command, parsed.options.method));
  }
  if (!named && parsed.operands.length > 1) await rejectMisplacedCommand(parsed.operands[0]);
  checkOperands(parsed.operands, command.operands, name);
  context = new Context(parsed.operands, parsed.options);
  try {
    return await command.run(context);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return printCheckedAnswer(context, { status: "unknown", reason: error.reason });
  }
}

async function rejectMisplacedCommand(word: string): Promise<void> {
  const { closest } = await import("./frame/help.ts");
  const guess = closest(word, Object.keys(COMMANDS));
  if (guess === word) throw new UsageError(`the command comes first: "clausal ${word} ..."`);
  if (guess) throw new UsageError(`there is no command "${word}"; did you mean "${guess}"?`);
}

/** Everything was written synchronously, so nothing is lost by leaving at once. */
function exit(code?: number): never {
  clearProgress();
  process.exit(code ?? process.exitCode);
}

function fail(error: unknown): never {
  if (error instanceof OutputClosed) exit();
  printDiagnostic(`clausal: ${hidePasswords(describeFailure(error, context?.source), process.argv)}`);
  exit(1);
}

process.on("uncaughtException", fail);
// Otherwise a wait that nothing can end would pass for success.
process.on("beforeExit", () => fail(new Error("the command ended without an answer")));
run(process.argv.slice(2)).then(exit, fail);
