using System.Runtime.CompilerServices;
using FastFrame.Sparse;

namespace FastFrame;

/// <summary>
/// Assembles springs, and the members at tied nodes, which any number of unknowns may move. It works on the deformation
/// that each unknown causes, so a rigid movement adds nothing to the matrix, not even rounding.
/// </summary>
/// <param name="structure">What it assembles.</param>
/// <param name="roomy">Whether the links also cover rigid movements, which a mass resists.</param>
internal sealed class TermAssembly(Structure structure, bool roomy = false)
{
    /// <summary>Two ends whose translations differ by this share move together.</summary>
    private const double Together = 1e-15;

    private const int MostLinks = 200_000_000;

    private readonly Equations equations = structure.Equations;
    private readonly NodeTerm[] atStart = new NodeTerm[Vector6.Count];
    private readonly NodeTerm[] atEnd = new NodeTerm[Vector6.Count];

    // The unknowns that move the item in hand, and where each group of them starts.
    private readonly List<int> groups = [];
    private readonly List<int> starts = [];
    private Term[] terms = new Term[2 * Vector6.Count];

    public static bool Takes(Equations equations, in Element element) => equations.IsTied(element.From) || equations.IsTied(element.To);

    /// <summary>Lists the pairs of groups that these items join.</summary>
    public void AddLinks(List<int> first, List<int> second)
    {
        for (int m = 0; m < structure.Elements.Length && !equations.TiedNodes.IsEmpty; m++)
        {
            if (Takes(equations, structure.Elements[m]))
                Link(structure.Elements[m].From, structure.Elements[m].To);
        }
        foreach (SpringElement spring in (SpringElement[])[.. structure.Springs, .. structure.Holds])
            Link(spring.From, spring.To);
        foreach (int node in roomy ? equations.TiedNodes : default)
            Link(SpringElement.Ground, node);

        void Link(int from, int to)
        {
            Gather(from, to);
            if (first.Count + ((long)groups.Count * groups.Count / 2) > MostLinks)
                throw Dependents.TooEntangled();
            for (int i = 0; i < groups.Count; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    first.Add(groups[i]);
                    second.Add(groups[j]);
                }
            }
        }
    }

    public void AddTo(SymmetricMatrix matrix, CancellationToken cancellation)
    {
        for (int m = 0; m < structure.Elements.Length && !equations.TiedNodes.IsEmpty; m++)
        {
            ref readonly Element element = ref structure.Elements[m];
            if (!Takes(equations, element))
                continue;
            cancellation.ThrowIfCancellationRequested();
            foreach (ref Term term in Gather(element.From, element.To))
                term.Forces = element.Stiffness.Times(term.Deformations = element.Deformations(term.Start, term.End));
            Scatter(matrix);
        }
        foreach (SpringElement spring in (SpringElement[])[.. structure.Springs, .. structure.Holds])
        {
            foreach (ref Term term in Gather(spring.From, spring.To))
                term.Forces = spring.Stiffness * (term.Deformations = Basic.Along(spring.Direction.Dot(term.End - term.Start)));
            Scatter(matrix);
        }
    }

    /// <summary>Merges the terms of two nodes, without the unknowns that only carry both along.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Term> Gather(int from, int to)
    {
        ReadOnlySpan<NodeTerm> a = from == SpringElement.Ground ? default : equations.TermsAt(from, atStart), b = equations.TermsAt(to, atEnd);
        if (terms.Length < a.Length + b.Length)
            terms = new Term[2 * (a.Length + b.Length)];
        groups.Clear();
        starts.Clear();
        int count = 0;
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            ref Term term = ref terms[count];
            term.Equation = Math.Min(i < a.Length ? a[i].Equation : int.MaxValue, j < b.Length ? b[j].Equation : int.MaxValue);
            bool both = i < a.Length && j < b.Length && a[i].Equation == b[j].Equation;
            term.Start = i < a.Length && a[i].Equation == term.Equation ? a[i++].Movement : default;
            term.End = j < b.Length && b[j].Equation == term.Equation ? b[j++].Movement : default;
            if (both && !roomy && term.Start.Angular.Largest + term.End.Angular.Largest == 0
                && (term.End.Linear - term.Start.Linear).Largest <= Together * term.End.Linear.Largest)
            {
                continue;
            }

            int group = equations.GroupOf[equations.PlaceOf(term.Equation).Node];
            if (groups.Count == 0 || groups[^1] != group)
            {
                groups.Add(group);
                starts.Add(count);
            }
            count++;
        }
        starts.Add(count);
        return terms.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(SymmetricMatrix matrix)
    {
        SymmetricPattern pattern = matrix.Pattern;
        for (int g = 0; g < groups.Count; g++)
        {
            for (int h = g; h < groups.Count; h++)
            {
                int height = equations.GroupSizes[groups[h]];
                int block = pattern.BlockOffset(groups[g], groups[h]) - pattern.GroupStarts[groups[h]];
                for (int j = starts[g]; j < starts[g + 1]; j++)
                {
                    int column = block + ((terms[j].Equation - pattern.GroupStarts[groups[g]]) * height);
                    for (int i = Math.Max(j, starts[h]); i < starts[h + 1]; i++)
                        matrix.Values[column + terms[i].Equation] += terms[i].Deformations.Dot(terms[j].Forces);
                }
            }
        }
    }

    private struct Term
    {
        public int Equation;
        public Vector6 Start;
        public Vector6 End;
        public Basic Deformations;
        public Basic Forces;
    }
}
