using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace FastFrame.Formats;

/// <summary>Takes the entries of a document's top-level lists as they are read.</summary>
internal interface IEntrySink
{
    /// <summary>Whether it wants this list's entries now. If not, they stay on the tape. The root holds all that came before.</summary>
    bool BeginList(Value root, Key list);

    /// <summary>Whether it took the entry. If not, that and the rest of its list stay on the tape.</summary>
    bool Add(Key list, Value entry);
}

/// <summary>Reads JSON from a stream, a buffer at a time, onto a tape. Without a sink, all of it stays there.</summary>
internal sealed class TapeReader(IEntrySink? sink, Problems problems)
{
    private const int FirstBufferBytes = 1 << 16;
    private const int LongestTokenBytes = 1 << 24;
    private const long MostBytes = 2L << 30;

    private readonly TapeBuilder values = new(problems.Origin);
    private bool streaming;
    private int charactersBeforeEntry;
    private bool warnedOfEncoding;

    /// <summary>The root, without the entries that the sink took; null if the text is not JSON, which is then among the problems.</summary>
    public Value? Read(Stream stream, CancellationToken cancellation)
    {
        long length = stream.CanSeek ? stream.Length : 0, consumed = 0;
        using Stream text = TextInput.AsUtf8(stream);
        var state = new JsonReaderState(new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = TapeBuilder.MostDepth });
        var buffer = new byte[FirstBufferBytes];
        bool final = false;
        try
        {
            for (int filled = 0; !final;)
            {
                cancellation.ThrowIfCancellationRequested();
                if (Math.Max(length, consumed) > MostBytes)
                    return Refuse(0, $"the file is larger than {MostBytes >> 30} GB, the most that FastFrame reads.");
                if (filled == LongestTokenBytes)
                    return Refuse(values.Line, $"a single text or number is longer than {LongestTokenBytes >> 20} MB.");
                if (filled == buffer.Length)
                    Array.Resize(ref buffer, 2 * filled);
                filled += text.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
                final = filled < buffer.Length;
                int used = ReadBuffer(buffer.AsSpan(0, filled), false, ref state);
                buffer.AsSpan(used, filled - used).CopyTo(buffer);
                (filled, consumed) = (filled - used, consumed + used);
                if (!final)
                    continue;
                if (values.Depth > 0)
                    return Refuse(values.Line + buffer.AsSpan(0, filled).Count((byte)'\n'), "the file ends in the middle of the model. Is it cut off, or is a bracket or a quote missing?");
                if (values.Tape.Count == 0 && filled == 0)
                    return Refuse(1, "the file is empty.");
                ReadBuffer(buffer.AsSpan(0, filled), true, ref state);
            }
        }
        catch (JsonException error)
        {
            int place = error.Message.IndexOf(" LineNumber:", StringComparison.Ordinal);
            return Refuse((int)(error.LineNumber ?? 0) + 1, $"this is not valid JSON, at column {error.BytePositionInLine + 1}: {(place < 0 ? error.Message : error.Message[..place])}");
        }
        return values.Root;
    }

    private Value? Refuse(int at, string message)
    {
        problems.Add(at, message);
        return null;
    }

    /// <summary>Returns the bytes used.</summary>
    private int ReadBuffer(ReadOnlySpan<byte> bytes, bool final, ref JsonReaderState state)
    {
        var reader = new Utf8JsonReader(bytes, final, state);
        int lineEnd = NextLineEnd(bytes, 0);
        while (reader.Read())
        {
            for (; lineEnd < reader.TokenStartIndex; lineEnd = NextLineEnd(bytes, lineEnd + 1))
                values.Line++;
            Take(ref reader);
        }
        for (; lineEnd < reader.BytesConsumed; lineEnd = NextLineEnd(bytes, lineEnd + 1))
            values.Line++;
        state = reader.CurrentState;
        return (int)reader.BytesConsumed;
    }

    private static int NextLineEnd(ReadOnlySpan<byte> bytes, int from) => bytes[from..].IndexOf((byte)'\n') is >= 0 and int found ? from + found : int.MaxValue;

    private void Take(ref Utf8JsonReader reader)
    {
        Tape tape = values.Tape;
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                values.Key = Keys.Exactly(reader.ValueSpan);
                if (values.Key == Key.Unknown)
                    values.Name(KeepString(ref reader));
                return;
            case JsonTokenType.StartObject:
                values.Open(JsonValueKind.Object);
                return;
            case JsonTokenType.StartArray:
                if (values.Depth == 1 && tape[0].Kind == JsonValueKind.Object)
                {
                    tape[0].End = tape.Count;
                    streaming = sink?.BeginList(values.Root, values.Key) == true;
                    charactersBeforeEntry = tape.CharacterCount;
                }
                values.Open(JsonValueKind.Array);
                return;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                values.Close();
                streaming &= values.Depth > 1;
                break;
            case JsonTokenType.String:
                values.AddText(KeepString(ref reader));
                break;
            case JsonTokenType.Number:
                TakeNumber(ref reader);
                break;
            default:
                values.Add(reader.TokenType == JsonTokenType.True ? JsonValueKind.True : reader.TokenType == JsonTokenType.False ? JsonValueKind.False : JsonValueKind.Null);
                break;
        }

        int list = values.OpenAt(1);
        if (streaming && values.Depth == 2 && (streaming = sink!.Add(tape[list].Key, new Value(tape, list + 1))))
            tape.Truncate(list + 1, charactersBeforeEntry);
    }

    private void TakeNumber(ref Utf8JsonReader reader)
    {
        ref Token token = ref values.Add(JsonValueKind.Number);
        token.Number = reader.TryGetDouble(out double number) ? number : double.PositiveInfinity;
        ReadOnlySpan<byte> digits = reader.ValueSpan;
        if (!digits.ContainsAny((byte)'.', (byte)'e', (byte)'E'))
            token.Text = values.Tape.Keep(Encoding.ASCII.GetChars(digits, values.Tape.Room(digits.Length)));
    }

    private (int Start, int Length) KeepString(ref Utf8JsonReader reader)
    {
        Span<char> room = values.Tape.Room(reader.ValueSpan.Length);
        try
        {
            return values.Tape.Keep(reader.CopyString(room));
        }
        catch (InvalidOperationException) when (!Utf8.IsValid(reader.ValueSpan))
        {
            string legacy = TextInput.Legacy.GetString(reader.ValueSpan);
            if (!warnedOfEncoding)
                problems.Warnings.Add($"The file is not UTF-8, so its text was read as Windows-1252, such as \"{legacy}\" on line {values.Line}. If that looks wrong, save it as UTF-8.");
            warnedOfEncoding = true;
            var again = new Utf8JsonReader(Encoding.UTF8.GetBytes($"\"{legacy}\""));
            again.Read();
            return KeepString(ref again);
        }
        catch (InvalidOperationException)
        {
            problems.Add(values.Line, "a text has a \\u escape that is half of a character.");
            return values.Tape.Keep(0);
        }
    }
}
