using System.Collections.Immutable;
using System.Text.Json;

namespace FastFrame.Formats;

/// <summary>Writes a model so that reading it back gives the same model.</summary>
internal sealed class ModelWriter(Model model, JsonOutput output)
{
    private readonly Dictionary<object, string> materialIds = Ids(model.Materials, material => material.Id, "material");
    private readonly Dictionary<object, string> sectionIds = Ids(model.Sections, section => section.Id, "section");

    public void Write()
    {
        output.Open(null, '{');
        output.Heading(model);
        List(Key.Materials, model.Materials, WriteMaterial);
        List(Key.Sections, model.Sections, WriteSection);
        List(Key.Nodes, model.Nodes, WriteNode);
        List(Key.Members, model.Members, WriteMember);
        List(Key.Supports, model.Supports, WriteSupport);
        output.Open(Key.LoadCases.Name(), '[');
        foreach (LoadCase loadCase in model.Cases)
        {
            output.Open(null, '{');
            output.Line(Key.Id.Name(), json => json.WriteStringValue(loadCase.Id));
            List(Key.Loads, [.. loadCase.Loads], (Utf8JsonWriter json, Load load) => WriteLoad(json, load));
            output.Close();
        }
        output.Close();
        output.Close();
    }

    /// <summary>Entries made in code may lack an id. They get one that is free.</summary>
    private static Dictionary<object, string> Ids<T>(ImmutableArray<T> entries, Func<T, string?> idOf, string prefix)
        where T : class
    {
        HashSet<string?> taken = [.. entries.Select(idOf)];
        var ids = new Dictionary<object, string>(ReferenceEqualityComparer.Instance);
        int number = 0;
        foreach (T entry in entries)
        {
            string? id = idOf(entry);
            while (id is null)
                id = taken.Add($"{prefix}{++number}") ? $"{prefix}{number}" : null;
            ids[entry] = id;
        }
        return ids;
    }

    private static void WriteSupport(Utf8JsonWriter json, Support support)
    {
        json.Optional(Key.Node, support.Node.Id);
        json.WritePropertyName(Key.Fix.Utf8());
        json.NamesOf(support.Fixed, Components.Movements);
    }

    private static void WriteLoad(Utf8JsonWriter json, Load load)
    {
        if (load is NodeLoad onNode)
        {
            json.Optional(Key.Type, "node");
            json.Optional(Key.Node, onNode.Node.Id);
            WriteComponents(json, onNode.Force);
            return;
        }
        var distributed = (DistributedLoad)load;
        json.Optional(Key.Type, "distributed");
        json.Optional(Key.Member, distributed.Member.Id);
        WriteComponents(json, new Vector6(distributed.Intensity, default));
        json.Optional(Key.Axes, distributed.Axes == LoadAxes.Global ? null : Vocabulary.LoadAxes[(int)distributed.Axes]);
    }

    private static void WriteComponents(Utf8JsonWriter json, in Vector6 load)
    {
        for (int c = 0; c < Vector6.Count; c++)
            json.Optional(Key.Fx + (byte)c, load[c] == 0 ? null : load[c]);
    }

    private void List<T>(Key key, ImmutableArray<T> entries, Action<Utf8JsonWriter, T> writeProperties)
    {
        output.Open(key.Name(), '[');
        output.Lines(entries.Length, null, (json, i) =>
        {
            json.WriteStartObject();
            writeProperties(json, entries[i]);
            json.WriteEndObject();
        });
        output.Close();
    }

    private void WriteMaterial(Utf8JsonWriter json, Material material)
    {
        json.Optional(Key.Id, materialIds[material]);
        json.Optional(Key.E, material.E);
        json.Optional(Key.G, material.G);
        json.Optional(Key.Nu, material.Nu);
        json.Optional(Key.Alpha, material.Alpha);
        json.Optional(Key.Density, material.Density);
    }

    private void WriteSection(Utf8JsonWriter json, Section section)
    {
        json.Optional(Key.Id, sectionIds[section]);
        json.Optional(Key.A, section.A);
        json.Optional(Key.Iy, section.Iy);
        json.Optional(Key.Iz, section.Iz);
        json.Optional(Key.J, section.J);
    }

    private void WriteNode(Utf8JsonWriter json, Node node)
    {
        json.Optional(Key.Id, node.Id);
        json.Optional(Key.X, node.Position.X);
        json.Optional(Key.Y, node.Position.Y);
        json.Optional(Key.Z, model.Dimension == 3 ? node.Position.Z : null);
    }

    private void WriteMember(Utf8JsonWriter json, Member member)
    {
        json.Optional(Key.Id, member.Id);
        json.Optional(Key.From, member.From.Id);
        json.Optional(Key.To, member.To.Id);
        json.Optional(Key.Material, materialIds[member.Material]);
        json.Optional(Key.Section, sectionIds[member.Section]);
        json.Optional(Key.Type, member.Options.Type == MemberType.Frame ? null : Vocabulary.MemberTypes[(int)member.Options.Type]);
        json.Optional(Key.Roll, member.Options.Roll == 0 ? null : member.Options.Roll);
    }
}
