namespace FastFrame;

/// <summary>All that holds one node to the ground.</summary>
internal sealed record Support(Node Node, Direction Fixed);
