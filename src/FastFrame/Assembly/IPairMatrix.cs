namespace FastFrame;

/// <summary>A symmetric matrix beside the stiffness, such as a mass, as items that each join two nodes or act on one.</summary>
internal interface IPairMatrix
{
    int Count { get; }

    /// <summary>An item that acts on one node has the ground as its first. One that does nothing has it as both.</summary>
    (int From, int To) NodesOf(int item);

    /// <summary>The forces that go with movements of an item's nodes, in global axes.</summary>
    void Apply(int item, in Vector6 start, in Vector6 end, out Vector6 atStart, out Vector6 atEnd);
}

/// <summary>A multiple of such a matrix.</summary>
internal readonly record struct AddedMatrix(IPairMatrix Items, double Factor)
{
    public void AddForces(Vector6[] movements, Vector6[] forces)
    {
        for (int item = 0, count = Items.Count; item < count; item++)
        {
            (int from, int to) = Items.NodesOf(item);
            if (to == SpringElement.Ground)
                continue;
            Items.Apply(item, from == SpringElement.Ground ? default : movements[from], movements[to], out Vector6 atStart, out Vector6 atEnd);
            forces[to] += Factor * atEnd;
            if (from != SpringElement.Ground)
                forces[from] += Factor * atStart;
        }
    }

    /// <summary>Passes on each term on or below the diagonal, in a fixed order.</summary>
    public void Assemble(Equations equations, Action<int, int, double> add, CancellationToken cancellation)
    {
        Span<NodeTerm> startSpace = new NodeTerm[Vector6.Count], endSpace = new NodeTerm[Vector6.Count];
        for (int item = 0; item < Items.Count; item++)
        {
            (int from, int to) = Items.NodesOf(item);
            if (to == SpringElement.Ground)
                continue;
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<NodeTerm> starts = from == SpringElement.Ground ? default : equations.TermsAt(from, startSpace);
            ReadOnlySpan<NodeTerm> ends = equations.TermsAt(to, endSpace);
            for (int j = 0; j < starts.Length + ends.Length; j++)
            {
                NodeTerm column = j < starts.Length ? starts[j] : ends[j - starts.Length];
                Items.Apply(
                    item, j < starts.Length ? column.Movement : default, j < starts.Length ? default : column.Movement, out Vector6 atStart, out Vector6 atEnd);
                for (int i = 0; i < starts.Length + ends.Length; i++)
                {
                    ref readonly NodeTerm row = ref i < starts.Length ? ref starts[i] : ref ends[i - starts.Length];
                    if (row.Equation >= column.Equation && row.Movement.Dot(i < starts.Length ? atStart : atEnd) is not 0 and double value)
                        add(row.Equation, column.Equation, Factor * value);
                }
            }
        }
    }
}
