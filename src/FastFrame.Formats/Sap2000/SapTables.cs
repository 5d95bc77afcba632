namespace FastFrame.Formats;

/// <summary>The tables of a SAP2000 text file. It remembers which were asked for.</summary>
internal sealed class SapTables
{
    private readonly OrderedDictionary<string, List<Entry>> tables = [];
    private readonly HashSet<string> read = [];

    public SapTables(Stream stream, Import import)
    {
        (string[] lines, Origin origin) = (TextInput.ReadAll(stream, import.Problems).Split('\n'), import.Problems.Origin);

        // Before version 12, a load pattern was called a load case, and a load case an analysis case.
        bool isOld = Array.Exists(lines, line => line.Contains("\"ANALYSIS CASE DEFINITIONS\"", StringComparison.OrdinalIgnoreCase));
        (string? table, bool ended) = (null, false);
        for (int n = 0; n < lines.Length; n++)
        {
            import.Cancellation.ThrowIfCancellationRequested();
            int first = n;
            while (lines[n].AsSpan().TrimEnd() is ['_'] or [.., ' ' or '\t', '_'] && n + 1 < lines.Length)
                lines[n] = lines[n++].TrimEnd()[..^1];
            string text = string.Join(' ', lines, first, n + 1 - first).Trim();
            if (text.StartsWith("TABLE", StringComparison.OrdinalIgnoreCase) && text is [_, _, _, _, _, ':' or ' ' or '"', ..])
                (table, ended) = (NameOf(text["TABLE".Length..].Trim(':', ' ', '\t', '"'), isOld), false);
            else if (text.Equals("END TABLE DATA", StringComparison.OrdinalIgnoreCase))
                (table, ended) = (null, true);
            else if (table is not null && text is not ("" or ['$' or ';', ..]))
                Add(new Entry(table, first + 1, origin), text, isOld);
        }
        if (!tables.ContainsKey("JOINT COORDINATES"))
        {
            throw origin.Failure(0, tables.Count == 0
                ? "this is no SAP2000 text file: it has no line such as TABLE: \"JOINT COORDINATES\"."
                : "the file has no table JOINT COORDINATES. Export the whole model definition.");
        }

        if (!ended)
            import.Warn($"{origin.Name} does not end with END TABLE DATA. If it is cut off, parts of the model are missing.");
    }

    /// <summary>The rows of the tables that nothing has asked for.</summary>
    public IEnumerable<Entry> Unread => tables.Where(table => !read.Contains(table.Key)).SelectMany(table => table.Value);

    public List<Entry> this[string name]
    {
        get
        {
            read.Add(name);
            return tables.GetValueOrDefault(name) ?? [];
        }
    }

    /// <summary>The rows of all the tables whose names start so.</summary>
    public List<Entry> StartingWith(string start) =>
        [.. tables.Keys.Where(name => name.StartsWith(start, StringComparison.Ordinal)).SelectMany(name => this[name])];

    /// <summary>A table with at most one row for each of some things, which a field names.</summary>
    public OrderedDictionary<string, Entry> Assigned<T>(string name, string field, IReadOnlyDictionary<string, T> owners)
    {
        this[name].ForEach(entry => entry.Find(field, owners));
        return Entry.Index(this[name], field);
    }

    private static string NameOf(string written, bool isOld) =>
        string.Join(' ', written.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries)) switch
        {
            "LOAD CASE DEFINITIONS" when isOld => "LOAD PATTERN DEFINITIONS",
            "ANALYSIS CASE DEFINITIONS" => "LOAD CASE DEFINITIONS",
            string name => name,
        };

    private void Add(Entry entry, ReadOnlySpan<char> rest, bool isOld)
    {
        while (!rest.IsEmpty)
        {
            int equals = rest.IndexOf('=');
            ReadOnlySpan<char> key = rest[..Math.Max(equals, 0)].TrimEnd(), value = rest[(equals + 1)..];
            bool isQuoted = value is ['"', ..];
            int end = isQuoted ? EndOfQuote(value) : value.IndexOfAny(' ', '\t') is >= 0 and int space ? space : value.Length;
            if (key.IsEmpty || key.ContainsAny(' ', '\t') || end < 0)
            {
                if (SapImport.IsIgnored(entry.Table))
                    return;
                throw entry.Fault($"has {Names.Quote(rest)}, where Key=Value should follow.");
            }
            string name = isOld && key is "LoadCase" ? "LoadPat" : key.ToString(), text = (isQuoted ? value[1..(end - 1)] : value[..end]).Trim().ToString();
            if (text != "" && !entry.Fields.TryAdd(name, text) && !SapImport.IsIgnored(entry.Table))
                throw entry.Fault($"has {name} twice.");
            rest = value[end..].TrimStart();
        }
        tables.TryAdd(entry.Table, []);
        tables[entry.Table].Add(entry);

        static int EndOfQuote(ReadOnlySpan<char> value)
        {
            for (int i = 1; i < value.Length; i++)
            {
                if (value[i] == '"' && (i + 1 == value.Length || char.IsWhiteSpace(value[i + 1])))
                    return i + 1;
            }
            return -1;
        }
    }
}
