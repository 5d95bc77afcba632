namespace FastFrame.Formats;

/// <summary>Writes the findings of a diagnosis as JSON.</summary>
public static class DiagnosisJson
{
    /// <summary>Writes a diagnosis to a stream, which it leaves open.</summary>
    public static void Write(Diagnosis diagnosis, Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(diagnosis);
        JsonOutput output = JsonWriting.BeginResults(stream, diagnosis.Model, diagnosis.Warnings, 1, cancellationToken);
        output.Line("stable", json => json.WriteBooleanValue(diagnosis.IsStable));
        if (diagnosis.Failure is not null)
            output.Line("failure", json => json.WriteStringValue(diagnosis.Failure));
        output.Line("staticIndeterminacy", json => json.WriteNumberValue(diagnosis.StaticIndeterminacy));
        output.Line("mechanismCount", json => json.WriteNumberValue(diagnosis.MechanismCount));
        output.Texts("mechanismDescriptions", [.. diagnosis.Mechanisms.Select(mechanism => mechanism.Description)]);
        output.Open("mechanisms", '[');
        foreach (KeyValuePair<Node, Displacement>[] shape in diagnosis.Mechanisms.Select(mechanism => mechanism.Movements.ToArray()))
            output.Object(null, shape.Length, i => shape[i].Key.Id, (json, i) => json.Vector(shape[i].Value.Vector, diagnosis.Model.Dimension));
        output.Close();
        var cases = diagnosis.ZeroForceMembers.ToArray();
        output.Object("zeroForceMembers", cases.Length, i => cases[i].Key, (json, i) => json.Ids(null, cases[i].Value.Select(member => member.Id)));
        output.Close();
    }
}
