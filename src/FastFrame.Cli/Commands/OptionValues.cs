using System.CommandLine;
using System.Globalization;

namespace FastFrame.Cli;

/// <summary>An option that is one of a few words, the first by default.</summary>
internal sealed class Choice : Option<string>
{
    private readonly string[] words;

    public Choice(string name, string description, params string[] words)
        : base(name)
    {
        this.words = words;
        Description = $"{description} [default: {words[0]}]";
        HelpName = string.Join('|', words);
    }

    /// <summary>The index of the word.</summary>
    public int Read(ParseResult parsed)
    {
        string given = parsed.GetValue(this) ?? words[0];
        int index = Array.FindIndex(words, word => word.Equals(given, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw new UsageException($"{Name} is \"{given}\", but it must be one of {string.Join(", ", words)}.");
    }
}

/// <summary>Reads numbers from options the same way in every locale, and says in plain words what is wrong with one.</summary>
internal static class OptionValues
{
    public static int? Count(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) is string text ? Count(option, text) : null;

    public static double? Positive(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) is string text ? Positive(option, text) : null;

    public static int Count(Option option, string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count) && count > 0
            ? count
            : throw new UsageException($"{option.Name} has \"{text}\" where it needs a whole number of at least 1.");

    public static double Positive(Option option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0 && double.IsFinite(value)
            ? value
            : throw new UsageException($"{option.Name} has \"{text}\" where it needs a positive number, such as 3.5.");

    /// <summary>A value for X and one for Y, given as 4x3, or as one value for both.</summary>
    public static (T X, T Y) Pair<T>(this ParseResult parsed, Option<string> option, Func<Option, string, T> read)
    {
        string[] parts = parsed.GetRequiredValue(option).Split(['x', 'X'], 2);
        return (read(option, parts[0]), read(option, parts[^1]));
    }
}
