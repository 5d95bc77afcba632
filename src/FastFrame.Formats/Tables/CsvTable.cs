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

    private readonly CsvNumbers numbers;

    /// <summary><paramref name="isHeading"/> tells the names that a column may have. The header is the first row with the most of them.</summary>
    public CsvTable(Stream stream, Problems problems, Func<string, bool> isHeading)
    {
        string text = TextInput.ReadAll(stream, problems);
        (char separator, CsvRow? header) = Separators.SelectMany(candidate => Split(text, candidate).Take(MostTitleRows).Select(row => (candidate, row)))
            .Where(found => !found.row.Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(found => found.row.Cells.Count(isHeading)).ThenBy(found => found.row.Line).ThenBy(found => found.row.Cells.Count(cell => cell != "" && !isHeading(cell))).FirstOrDefault();
        Header = header ?? throw new ModelException([new ModelError("the file is empty.", problems.File)]);

        // With one column, a comma can only be part of a number.
        separator = separator == ',' && Header.Cells.Length == 1 ? ';' : separator;
        Rows = [.. Split(text, separator).Where(row => row.Line > Header.Line)];
        numbers = new CsvNumbers(Rows, Header.Cells.Length == 1 ? ' ' : separator, problems);
    }

    public CsvRow Header { get; }

    /// <summary>Those below the header that are not empty.</summary>
    public List<CsvRow> Rows { get; }

    /// <summary>A cell as a number. A bad one is a problem, and gives 0.</summary>
    public double Number(CsvRow row, int column) => numbers.Read(column < row.Cells.Length ? row.Cells[column] : "", row.Line, $"column \"{Header.Cells[column]}\"");

    /// <summary>A text as a cell that stays text in a spreadsheet, on one line.</summary>
    public static string Text(string text)
    {
        string cell = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        cell = cell.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{cell}" : cell;
        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    /// <summary>The shortest text that gives the same number back.</summary>
    public static string Text(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    public static IEnumerable<CsvRow> Split(string text, char separator)
    {
        using SepReader reader = Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All }).FromText(text);
        for (int line = 1; reader.MoveNext();)
        {
            var cells = new string[reader.Current.ColCount];
            for (int c = 0; c < cells.Length; c++)
                cells[c] = reader.Current[c].Span.Trim().ToString();
            var row = new CsvRow(line, cells[..(Array.FindLastIndex(cells, cell => cell != "") + 1)]);
            line += 1 + cells.Sum(cell => cell.AsSpan().Count('\n'));
            if (row.Cells.Length > 0)
                yield return row;
        }
    }
}
