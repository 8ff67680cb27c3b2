"""From the problems of the last pass to the diagnostics that a user is shown."""

from ballyhoo.asm import limits
from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.hints import explain
from ballyhoo.asm.problems import AssemblyError, Diagnostic, Problem, locate
from ballyhoo.asm.records import Report
from ballyhoo.asm.syntax import Line

_NOTES = {"macro": "in macro {}, called", "include": "in {}, included", "repeat": "in a repeat"}


def failure(asm: Assembler) -> AssemblyError:
    # A line with an unknown name was worked out with 0 for it, so its other errors are noise.
    doubtful = {(use.line, use.calls) for use in asm.unknowns}
    reports = [report for report in asm.errors if (report.line, report.calls) not in doubtful]
    most = limits.ERRORS_SHOWN
    errors = _diagnostics(asm, "error", _undefined(asm, bool(reports)) + reports, most + 1)
    shown = [str(error) for error in errors[:most]]
    if len(errors) > most:
        shown.append(f"there are more errors; these are the first {most}")
    return AssemblyError("\n".join(shown), errors[:most], tuple(asm.sources.contents))


def warnings_of(asm: Assembler) -> tuple[Diagnostic, ...]:
    return tuple(_diagnostics(asm, "warning", asm.warnings, limits.WARNINGS_SHOWN))


def _undefined(asm: Assembler, other_errors: bool) -> list[Report]:
    known = list(asm.scope.names())
    known += ["." + name.rpartition(".")[2] for name in known if "." in name]
    missing, circular = [], []
    for name, full, line, calls in asm.unknowns[: 50 * limits.ERRORS_SHOWN]:
        if asm.scope.key(full) in asm.scope.unsettled:
            problem = Problem(f"'{name}' is defined in terms of itself", name)
            circular.append(Report(problem, line, calls))
        else:
            missing.append(Report(Problem(f"'{name}' is not defined", name, known), line, calls))
    return missing if missing or other_errors else circular


def _in_users_file(asm: Assembler, built_in: set[str], report: Report) -> Report:
    """A fault inside one of our own macros lies in the user's call of it."""
    problem, line, calls = report
    while line.file in built_in and calls and calls[-1].kind == "macro":
        call, calls = calls[-1], calls[:-1]
        line = Line(call.file, call.line, asm.sources.texts[call.file][call.line - 1], "")
    return Report(problem, line, calls)


def _diagnostics(
    asm: Assembler, severity: str, reports: list[Report], most: int
) -> list[Diagnostic]:
    """In the order of the source, and each only once however often its line ran."""
    unique: dict[tuple[str, int, str], Report] = {}
    built_in = asm.sources.built_in()
    for report in (_in_users_file(asm, built_in, report) for report in reports):
        problem, line, calls = report
        outer = calls[-1].line if calls and calls[-1].kind == "macro" and severity == "error" else 0
        unique.setdefault((line.file, line.number, f"{problem.token} {outer}"), report)

    def order(report: Report) -> list[int]:
        return [call.line for call in report.calls] + [report.line.number]

    shown = sorted(unique.values(), key=order)[:most]
    return [_diagnostic(asm, severity, report) for report in shown]


def _diagnostic(asm: Assembler, severity: str, report: Report) -> Diagnostic:
    problem, line, calls = report
    notes = tuple(
        f"{_NOTES[call.kind].format(call.name)} at {call.file}:{call.line}" for call in calls[::-1]
    )
    column, width = locate(problem.token, line.text)
    message = explain(asm, problem)
    return Diagnostic(severity, message, line.file, line.number, column, width, line.text, notes)
