using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using nietras.SeparatedValues;

namespace FastFrame.Formats;

/// <summary>A row of a CSV file, with the line that it starts on.</summary>
internal sealed record CsvRow(int Line, string[] Cells);

/// <summary>
/// A CSV file as people save it: in any encoding, with commas, semicolons, tabs or bars, with empty rows, spaces and a
/// title above the header, and with decimal commas. What is ambiguous is an error.
/// </summary>
internal sealed partial class CsvTable
{
    private const string Separators = ",;\t|";
    private const int MostTitleRows = 50;

    private readonly Problems problems;

    // Whether the file's numbers have decimal commas; null if none shows it.
    private readonly bool? decimalCommas;

    /// <summary><paramref name="isHeading"/> tells the names that a column may have. The header is the first row with the most of them.</summary>
    public CsvTable(Stream stream, Problems problems, Func<string, bool> isHeading)
    {
        this.problems = problems;
        string text = Decode(stream);
        (char separator, CsvRow? header) = Separators.SelectMany(candidate => Split(text, candidate).Take(MostTitleRows).Select(row => (candidate, row)))
            .Where(found => !found.row.Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(found => found.row.Cells.Count(isHeading)).ThenBy(found => found.row.Line).ThenBy(found => found.row.Cells.Count(cell => cell != "" && !isHeading(cell))).FirstOrDefault();
        Header = header ?? throw new ModelException([new ModelError("the file is empty.", problems.File)]);

        // With one column, a comma can only be part of a number.
        separator = separator == ',' && Header.Cells.Length == 1 ? ';' : separator;
        Rows = [.. Split(text, separator).Where(row => row.Line > Header.Line)];
        string[] numbers = [.. Rows.SelectMany(row => row.Cells).Where(cell => Marked().IsMatch(cell) && !MaybeThousands().IsMatch(cell))];
        (bool commas, bool points) = (Array.Exists(numbers, cell => cell.Contains(',')), Array.Exists(numbers, cell => cell.Contains('.')));
        decimalCommas = commas != points ? commas : !commas && separator == ',' ? false : null;
        if (decimalCommas is null && !commas && (separator != ';' || Header.Cells.Length == 1) && !Rows.Exists(row => Array.Exists(row.Cells, cell => MaybeThousands().IsMatch(cell) && cell.Contains(','))))
            decimalCommas = false;
    }

    public CsvRow Header { get; }

    /// <summary>Those below the header that are not empty.</summary>
    public List<CsvRow> Rows { get; }

    /// <summary>A cell as a number. A bad one is a problem, and gives 0.</summary>
    public double Number(CsvRow row, int column)
    {
        string cell = column < row.Cells.Length ? row.Cells[column].Replace('\u2212', '-') : "", place = $"column \"{Header.Cells[column]}\"";
        if (MaybeThousands().IsMatch(cell) && decimalCommas != cell.Contains(','))
            problems.Add(row.Line, $"{place} has \"{cell}\", which may have a decimal mark or a thousands separator. Write it without the separator, or with a further 0 if it is a decimal.");
        else if (double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value))
            return value;
        else
            problems.Add(row.Line, cell == "" ? $"{place} is empty, but needs a number." : $"{place} has {EntryReader.Quote(cell)}, which is not a plain finite number.");
        return 0;
    }

    /// <summary>A text as a cell that stays text in a spreadsheet, on one line.</summary>
    public static string Text(string text)
    {
        string cell = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        cell = cell.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{cell}" : cell;
        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    /// <summary>The shortest text that gives the same number back.</summary>
    public static string Text(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[-+\u2212]?\d*[.,]\d+([eE][-+]?\d+)?$")]
    private static partial Regex Marked();

    [GeneratedRegex(@"^[-+\u2212]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex MaybeThousands();

    private static IEnumerable<CsvRow> Split(string text, char separator)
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

    private string Decode(Stream stream)
    {
        using var bytes = new MemoryStream();
        using (Stream utf8 = TextInput.AsUtf8(stream))
            utf8.CopyTo(bytes);
        ReadOnlySpan<byte> all = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        if (!Utf8.IsValid(all))
            problems.Warnings.Add($"{problems.File} is not UTF-8, so it was read as Windows-1252. If a name looks wrong, save it as UTF-8.");
        return (Utf8.IsValid(all) ? Encoding.UTF8 : TextInput.Legacy).GetString(all).ReplaceLineEndings("\n");
    }
}
