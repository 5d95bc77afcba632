using System.Globalization;

namespace FastFrame;

/// <summary>The rules for each kind of entry, in the words that its author will read.</summary>
internal sealed class Validation(int dimension, Problems problems)
{
    // Squares and cubes of lengths must stay within the range of a double.
    private const double LargestCoordinate = 1e50;
    private const double ShortestLength = 1e-50;
    private const double CoincidentFraction = 1e-13;

    // A missing property is reported once, not for each member that needs it.
    private readonly HashSet<string> missing = [];

    public static string Describe(string kind, string? id) => id is null ? $"a {kind} without an id" : $"{kind} \"{id}\"";

    public static string Text(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    public void Check(Material material)
    {
        string owner = Describe("material", material.Id);
        Positive(owner, "E", material.E);
        Positive(owner, "G", material.G);
        Require(owner, "nu", material.Nu, material.Nu is > -1 and <= 0.5, "above -1 and at most 0.5");
        Require(owner, "alpha", material.Alpha, true, "a finite number");
        NotNegative(owner, "density", material.Density);
    }

    public void Check(Section section)
    {
        string owner = Describe("section", section.Id);
        Positive(owner, "A", section.A);
        NotNegative(owner, "Iy", section.Iy);
        NotNegative(owner, "Iz", section.Iz);
        NotNegative(owner, "J", section.J);
    }

    public void Check(Node node)
    {
        if (!(node.Position.Largest <= LargestCoordinate))
            problems.Add($"{node} has a coordinate that is not a finite number below {Text(LargestCoordinate)}.");
        else if (dimension == 2 && node.Position.Z != 0)
            problems.Add($"{node} has z = {Text(node.Position.Z)}, but the model is plane. Remove it, or set the dimension to 3.");
    }

    public void Check(Member member)
    {
        double scale = Math.Max(member.From.Position.Largest, member.To.Position.Largest);
        if (member.From == member.To)
            problems.Add($"{member} starts and ends at {member.From}.");
        else if (member.Length <= Math.Max(CoincidentFraction * scale, ShortestLength))
            problems.Add($"{member} has no length: {member.From} and {member.To} are at the same place.");

        MemberOptions options = member.Options;
        if (options.Type is not (MemberType.Frame or MemberType.Truss))
            problems.Add($"{member} has an unknown type.");
        if (!double.IsFinite(options.Roll))
            problems.Add($"{member} has a roll that is not a finite number.");
        else if (dimension == 2 && options.Roll != 0)
            problems.Add($"{member} has a roll, but the model is plane. Remove it, or set the dimension to 3.");
        CheckProperties(member, member.Material, member.Section);
    }

    /// <summary>Checks that a load is finite and lies in the model's dimension.</summary>
    public void Check(string caseId, object place, in Vector6 load)
    {
        if (!load.IsFinite)
        {
            problems.Add($"load case \"{caseId}\" has a load on {place} that is not a finite number.");
            return;
        }
        for (int c = 2; c <= 4 && dimension == 2; c++)
        {
            if (load[c] != 0)
                problems.Add($"load case \"{caseId}\" has {Components.Loads[c]} on {place}, but a plane model has only fx, fy and mz.");
        }
    }

    /// <summary>The directions that the model has. Others are an error, except as part of a <see cref="Restraint"/>.</summary>
    public Direction Directions(Node node, Direction directions)
    {
        Direction possible = Components.DirectionsIn(dimension);
        if ((directions & ~possible) != 0 && directions is not (Restraint.Fixed or Restraint.Pinned))
            problems.Add($"the support of {node} fixes {directions & ~possible}, which a model of dimension {dimension} does not have.");
        return directions & possible;
    }

    private void CheckProperties(Member member, Material material, Section section)
    {
        if (material.E is null)
            Lacks(member, Describe("material", material.Id), "E");
        if (section.A is null)
            Lacks(member, Describe("section", section.Id), "A");
        if (member.Options.Type == MemberType.Truss)
            return;
        if (section.Iz is null)
            Lacks(member, Describe("section", section.Id), "Iz", " Give it, or make the member a truss member.");
        if (dimension == 2)
            return;
        if (section.Iy is null)
            Lacks(member, Describe("section", section.Id), "Iy");
        if (section.J is null)
            Lacks(member, Describe("section", section.Id), "J");
        if (section.J != 0 && material.G is null && material.Nu is null)
            Lacks(member, Describe("material", material.Id), "G or nu");
    }

    private void Lacks(Member member, string owner, string property, string advice = "")
    {
        if (missing.Add(owner + property))
            problems.Add($"{member} needs {property}, which {owner} does not give.{advice}");
    }

    private void Positive(string owner, string name, double? value) => Require(owner, name, value, value > 0, "positive");

    private void NotNegative(string owner, string name, double? value) => Require(owner, name, value, value >= 0, "zero or positive");

    private void Require(string owner, string name, double? value, bool holds, string rule)
    {
        if (value is double given && !(holds && double.IsFinite(given)))
            problems.Add($"{owner} has {name} = {Text(given)}, but it must be {(double.IsFinite(given) ? rule : "a finite number")}.");
    }
}
