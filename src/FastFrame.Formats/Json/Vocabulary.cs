namespace FastFrame.Formats;

/// <summary>The keys of each kind of object in a model, and the keywords, in the order of their enumerations.</summary>
internal static class Vocabulary
{
    public const int Format = 1;

    /// <summary>Each list refers only to earlier ones.</summary>
    public static readonly Key[] Lists = [Key.Materials, Key.Sections, Key.Nodes, Key.Members, Key.Supports, Key.LoadCases];

    public static readonly KeySet Model = new([Key.Schema, Key.Format, Key.Title, Key.Dimension, Key.Units, .. Lists]);
    public static readonly KeySet Units = new(Key.Force, Key.Length);
    public static readonly KeySet Material = new(Key.Id, Key.E, Key.G, Key.Nu, Key.Alpha, Key.Density);
    public static readonly KeySet Section = new(Key.Id, Key.A, Key.Iy, Key.Iz, Key.J);
    public static readonly KeySet Node = new(Key.Id, Key.X, Key.Y, Key.Z);
    public static readonly KeySet Member = new(Key.Id, Key.From, Key.To, Key.Material, Key.Section, Key.Type, Key.Roll);
    public static readonly KeySet Support = new(Key.Node, Key.Fix);
    public static readonly KeySet LoadCase = new(Key.Id, Key.Loads);
    public static readonly KeySet NodeLoad = new(Key.Type, Key.Node, Key.Fx, Key.Fy, Key.Fz, Key.Mx, Key.My, Key.Mz);
    public static readonly KeySet DistributedLoad = new(Key.Type, Key.Member, Key.Fx, Key.Fy, Key.Fz, Key.Axes);

    public static readonly string[] MemberTypes = ["frame", "truss"];
    public static readonly string[] LoadTypes = ["node", "distributed"];
    public static readonly string[] LoadAxes = ["global", "local"];
}
