namespace FastFrame;

/// <summary>What axial forces add to the loads once the structure has moved: a couple of -N times the tilt all along each member.</summary>
internal sealed class Leaning : DerivedLoads
{
    private readonly Model model;
    private readonly (TiltShapes Shapes, double[] Couples)?[] members;
    private readonly SpringElement[] links;
    private readonly Vector6[] movements;

    /// <summary>For a change of the movements and inner unknowns from the first-order state, which leads to the <paramref name="total"/> movements.</summary>
    public Leaning(GeometricStiffness geometry, Vector6[] change, double[] inner, Vector6[] total)
    {
        (model, links, movements) = (geometry.Structure.Model, geometry.Links, total);
        members = new (TiltShapes, double[])?[geometry.Members.Length];
        for (int m = 0; m < members.Length; m++)
        {
            if (geometry.Members[m] is TiltedMember member)
                members[m] = (member.Shapes, Couples(member, member.Tilts(geometry.Structure.Elements[m].Ends(change), inner, fromFirstOrder: true), 1));
        }
    }

    public override bool AreInternal => true;

    /// <summary>Turns tilts into the couples of a multiple of the member's forces.</summary>
    public static double[] Couples(TiltedMember member, double[] tilts, double factor)
    {
        for (int i = 0; i < tilts.Length; i++)
            tilts[i] *= -factor * member.Forces[i % member.Forces.Length];
        return tilts;
    }

    public static void Add(TiltShapes shapes, double[] couples, SpanLoads span)
    {
        for (int piece = 0, count = shapes.Points.Length; piece < shapes.Edges.Length - 1; piece++)
        {
            var values = new Vector6[Gauss.Count];
            for (int i = 0, point = piece * Gauss.Count; i < values.Length; i++, point++)
                values[i] = new Vector6(0, 0, 0, 0, couples.Length > count ? couples[count + point] : 0, couples[point]);
            span.Cubics.Add(new CubicLoad(shapes.Edges[piece], shapes.Edges[piece + 1], values, Leans: true));
        }
    }

    public override bool Acts(int member) => members[member] is not null;

    public override void AddTo(int member, SpanLoads span)
    {
        (TiltShapes shapes, double[] couples) = members[member]!.Value;

        // A truss member stays straight. Its joints feel only the mean.
        if (model.Members[member].Options.Type == MemberType.Truss)
        {
            couples = [.. couples.Chunk(shapes.Points.Length)
                .SelectMany(plane => Enumerable.Repeat(plane.Select((couple, i) => couple * shapes.Points[i].Weight).Sum() / shapes.Edges[^1], plane.Length))];
        }

        Add(shapes, couples, span);
    }

    public override void AddTo(Vector6[] forces)
    {
        foreach (SpringElement link in links)
            (link with { Stiffness = -link.Stiffness }).AddResistance(movements, forces);
    }
}
