using System.Globalization;
using System.Text.RegularExpressions;

namespace FastFrame.Formats;

/// <summary>Reads the numbers of one file, with a decimal point or a decimal comma. A mark that may separate thousands is an error, unless the file shows what it is.</summary>
internal sealed partial class CsvNumbers(IEnumerable<CsvRow> rows, char separator, Problems problems)
{
    // Whether the file's numbers have decimal commas; null if none shows it.
    private readonly Lazy<bool?> decimalCommas = new(() =>
    {
        string[] marked = [.. rows.SelectMany(row => row.Cells).Where(cell => Marked().IsMatch(cell))], sure = Array.FindAll(marked, cell => !MaybeThousands().IsMatch(cell));
        (bool commas, bool points) = (Array.Exists(sure, cell => cell.Contains(',')), Array.Exists(sure, cell => cell.Contains('.')));
        return commas != points ? commas : !commas && (separator == ',' || (separator != ';' && !Array.Exists(marked, cell => cell.Contains(',')))) ? false : null;
    });

    /// <summary>Files that were saved with this one. Where it does not show its decimal mark, those with the same separator may.</summary>
    public IReadOnlyList<CsvNumbers> Sisters { get; set; } = [];

    private char Separator => separator;

    private bool? HasDecimalCommas =>
        decimalCommas.Value ?? (Sisters.Where(other => other.Separator == separator).Select(other => other.decimalCommas.Value).OfType<bool>().Distinct().ToArray() is [bool agreed] ? agreed : null);

    /// <summary>A bad one is a problem, and gives 0.</summary>
    public double Read(string cell, int line, string place)
    {
        if (Fault(cell, out double value) is string fault)
            problems.Add(line, $"{place} {fault}");
        return value;
    }

    /// <summary>What is wrong with a cell, to follow the name of its place; or null.</summary>
    public string? Fault(string cell, out double value)
    {
        (cell, value) = (cell.Replace('\u2212', '-'), 0);
        if (cell is [.., '.' or ',', _, _, _] && MaybeThousands().IsMatch(cell) && HasDecimalCommas != cell.Contains(','))
            return $"has \"{cell}\", which may have a decimal mark or a thousands separator. Write it without the separator, or with a further 0 if it is a decimal.";
        if (double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value))
            return null;
        value = 0;
        return cell == "" ? "is empty, but needs a number." : $"has {EntryReader.Quote(cell)}, which is not a plain finite number.";
    }

    [GeneratedRegex(@"^[-+\u2212]?\d*[.,]\d+([eE][-+]?\d+)?$")]
    private static partial Regex Marked();

    [GeneratedRegex(@"^[-+\u2212]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex MaybeThousands();
}
