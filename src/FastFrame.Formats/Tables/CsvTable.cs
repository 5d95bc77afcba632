using System.Globalization;
using nietras.SeparatedValues;

namespace FastFrame.Formats;

/// <summary>A row of a CSV file, with the line that it starts on.</summary>
internal sealed record CsvRow(int Line, string[] Cells);

/// <summary>
/// A CSV file as people save it: in any encoding, with commas, semicolons, tabs or bars, with empty rows, spaces and a
/// title above the header, and with decimal commas. What is ambiguous is an error.
/// </summary>
internal sealed class CsvTable
{
    private const string Separators = ",;\t|";
    private const int MostTitleRows = 50;

    /// <summary><paramref name="isHeading"/> tells the names that a column may have. The header is the first row with the most of them.</summary>
    public CsvTable(Stream stream, Problems problems, Func<string, bool> isHeading)
    {
        string text = TextInput.ReadAll(stream, problems);
        (char separator, CsvRow? header) = Separators.SelectMany(candidate => Split(text, candidate).Take(MostTitleRows).Select(row => (candidate, row)))
            .Where(found => !found.row.Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(found => found.row.Cells.Count(isHeading)).ThenBy(found => found.row.Line).ThenBy(found => found.row.Cells.Count(cell => cell != "" && !isHeading(cell))).FirstOrDefault();
        Header = header ?? throw problems.Origin.Failure(0, "the file is empty.");

        Rows = [.. Split(text, separator).Where(row => row.Line > Header.Line)];

        // With one column, a comma can only be part of a number.
        if (separator == ',' && Header.Cells.Length == 1)
            Rows = Rows.ConvertAll(row => row with { Cells = [string.Join(',', row.Cells)] });
        Numbers = new CsvNumbers(Rows, Header.Cells.Length == 1 ? ' ' : separator, problems);
    }

    public CsvRow Header { get; }

    public CsvNumbers Numbers { get; }

    /// <summary>Those below the header that are not empty.</summary>
    public List<CsvRow> Rows { get; }

    /// <summary>A cell as a number. A bad one is a problem, and gives 0.</summary>
    public double Number(CsvRow row, int column) => Numbers.Read(column < row.Cells.Length ? row.Cells[column] : "", row.Line, $"column \"{Header.Cells[column]}\"");

    /// <summary>Reports each row that has a cell under no heading.</summary>
    public void CheckStrayCells(Problems problems, int firstLine = 0)
    {
        foreach (CsvRow row in Rows)
        {
            int column = 0;
            while (column < row.Cells.Length && (row.Cells[column] == "" || (column < Header.Cells.Length && Header.Cells[column] != "")))
                column++;
            if (column < row.Cells.Length)
                problems.Add(firstLine + row.Line, $"{EntryReader.Quote(row.Cells[column])} is in a column without a heading. If the numbers have decimal commas, separate the columns with semicolons.");
        }
    }

    /// <summary>A text as a cell that stays text in a spreadsheet, on one line.</summary>
    public static string Text(string text)
    {
        string cell = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        cell = cell.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{cell}" : cell;
        return CellText.Quoted(cell);
    }

    /// <summary>The shortest text that gives the same number back.</summary>
    public static string Text(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    public static IEnumerable<CsvRow> Split(string text, char separator)
    {
        using SepReader reader = Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All }).FromText(text);
        string[] above = [];
        for (int line = 1; reader.MoveNext();)
        {
            var row = new CsvRow(line, above = CellsOf(reader.Current, above, ref line));
            if (row.Cells.Length > 0)
                yield return row;
        }
    }

    /// <summary>Without the empty ones at its end. A cell shares the text of an equal one above it. The line moves on to the next row's.</summary>
    private static string[] CellsOf(SepReader.Row row, string[] above, ref int line)
    {
        line += 1 + row.Span.Count('\n');
        var cells = new string[row.ColCount];
        int count = 0;
        for (int c = 0; c < cells.Length; c++)
        {
            ReadOnlySpan<char> cell = row[c].Span.Trim();
            cells[c] = c < above.Length && cell.SequenceEqual(above[c]) ? above[c] : cell.ToString();
            count = cells[c] == "" ? count : c + 1;
        }
        return count == cells.Length ? cells : cells[..count];
    }
}
