using System.Runtime.InteropServices;
using FastFrame.Sparse;

namespace FastFrame.Benchmarks;

/// <summary>A model's stiffness matrix, as its lower triangle by columns, and its loads: what a peer is given.</summary>
internal sealed record LinearSystem(int[] ColumnStarts, int[] Rows, double[] Values, double[] Loads)
{
    public int Order => ColumnStarts.Length - 1;

    public static LinearSystem Of(Structure structure, bool keepZeros)
    {
        SymmetricMatrix matrix = StiffnessAssembly.Assemble(structure, new SymmetricMatrix(StiffnessAssembly.Pattern(structure)), Environment.ProcessorCount, CancellationToken.None);
        (int[] starts, int[] rows, double[] values) = matrix.ToColumns(keepZeros);
        var forces = new Vector6[structure.NodeCount];
        return new LinearSystem(starts, rows, values, [.. structure.Model.Cases.SelectMany(loadCase =>
        {
            var loads = new double[matrix.Order];
            new CaseLoads(structure, loadCase).JointLoads(forces);
            structure.Equations.Reduce(forces, loads);
            return loads;
        })]);
    }

    public static LinearSystem Load(string path)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        return new LinearSystem(Read<int>(file), Read<int>(file), Read<double>(file), Read<double>(file));
    }

    public void Save(string path)
    {
        using var file = new BinaryWriter(File.Create(path));
        Write(file, ColumnStarts);
        Write(file, Rows);
        Write(file, Values);
        Write(file, Loads);
    }

    private static T[] Read<T>(BinaryReader file)
        where T : struct
    {
        var items = new T[file.ReadInt32()];
        file.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    private static void Write<T>(BinaryWriter file, T[] items)
        where T : struct
    {
        file.Write(items.Length);
        file.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }
}
