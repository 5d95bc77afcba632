namespace FastFrame.Formats;

/// <summary>The keys that one kind of object may have.</summary>
internal sealed class KeySet
{
    private readonly bool[] allowed = new bool[byte.MaxValue + 1];

    public KeySet(params Key[] keys)
    {
        Keys = keys;
        foreach (Key key in keys)
            allowed[(int)key] = true;
    }

    public Key[] Keys { get; }

    public bool Allows(Key key) => allowed[(int)key];
}
