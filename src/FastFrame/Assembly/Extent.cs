namespace FastFrame;

/// <summary>How large a structure is.</summary>
/// <param name="Centre">The middle of the box around it.</param>
/// <param name="Size">The longest side of that box: the length that makes moments comparable with forces, and rotations with translations.</param>
/// <param name="TypicalLength">The mean length of its members.</param>
internal readonly record struct Extent(Vector3D Centre, double Size, double TypicalLength)
{
    public static Extent Of(Structure structure)
    {
        Vector3D low = new(double.MaxValue, double.MaxValue, double.MaxValue), high = -low;
        foreach (Node node in structure.Model.Nodes)
        {
            if (!structure.EndsAt(node.Index).IsEmpty || !structure.SpringEndsAt(node.Index).IsEmpty)
                Include(node.Position);
        }
        foreach (Constraint tie in structure.Model.Constraints)
        {
            foreach (Node node in tie.Nodes)
                Include(node.Position);
        }

        double typical = 0;
        foreach (Member member in structure.Model.Members)
            typical += member.Length / structure.Model.Members.Length;

        // Offsets can give a length to a member between coincident nodes.
        double size = low.X > high.X ? 0 : Math.Max((high - low).Largest, typical / 2);
        size = size > 0 ? size : 1;
        return new Extent((low + high) / 2, size, typical > 0 ? typical : size);

        void Include(Vector3D point) => (low, high) = (low.Min(point), high.Max(point));
    }
}
