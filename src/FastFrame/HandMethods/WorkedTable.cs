using System.Collections.Immutable;

namespace FastFrame;

/// <summary>A line of a worked table.</summary>
/// <param name="Label">What it holds.</param>
/// <param name="Values">One for each column; NaN where a person would write nothing.</param>
/// <param name="IsMoment">Whether they are moments, not factors or stiffnesses.</param>
public sealed record WorkedRow(string Label, ImmutableArray<double> Values, bool IsMoment = false);

/// <summary>A table of a hand calculation. Its moments act on the members' ends, and are positive anticlockwise.</summary>
/// <param name="Title">What is calculated.</param>
/// <param name="Columns">Their headings: a joint and a member, or the name of an unknown and nothing.</param>
/// <param name="Rows">The lines, from the top.</param>
public sealed record WorkedTable(string Title, ImmutableArray<(string Upper, string Lower)> Columns, ImmutableArray<WorkedRow> Rows)
{
    /// <summary>The largest correction in each cycle, the cycles without a row included.</summary>
    internal double[] Convergence { get; init; } = [];

    /// <summary>The size that sets a row's decimals. The moments on ends share theirs, so that columns can be added by eye.</summary>
    internal double ScaleOf(WorkedRow row) => (Columns[0].Lower != "" && row.IsMoment ? Rows.TakeLast(1).Concat(Rows.Where(other => other.Label == "fixed-end moment")) : [row])
        .SelectMany(other => other.Values).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
}
