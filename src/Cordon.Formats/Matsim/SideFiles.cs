using Cordon.Formats.Normalising;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>The files that go with a MATSim population. Each may be empty, and may list people or places that are not in use.</summary>
internal static class SideFiles
{
    public static void ReadFacilities(Diary diary, string path)
    {
        using var xml = XmlFile.Open(path);
        xml.RequireRoot("MATSim facilities file", "facilities");
        var ids = new LabelIndex();
        while (xml.NextElement())
        {
            diary.Cancellation.ThrowIfCancellationRequested();
            if (xml.Name is "facility") diary.Sites.Locate(AddOnce(ids, xml, "id"), xml.Point());
        }
    }

    public static void ReadHouseholds(Diary diary, string path)
    {
        using var xml = XmlFile.Open(path);
        xml.RequireRoot("MATSim households file", "households");
        var (ids, members) = (new LabelIndex(), new LabelIndex());
        var (household, found) = ("", 0);
        while (xml.NextElement())
        {
            diary.Cancellation.ThrowIfCancellationRequested();
            if (xml.Name is "household") household = AddOnce(ids, xml, "id").ToString();
            if (xml.Name is not "personId") continue;
            if (diary.Persons.Find(AddOnce(members, xml, "refId")) is not (>= 0 and var person)) continue;
            (diary.Attributes.ListedHousehold ??= new AttributeBuilder(AttributeNames.Household)).Set(person, household);
            found++;
        }

        Report(diary, path, members.Count, found);
    }

    /// <summary>From a file of object attributes, or from another population file of the same persons.</summary>
    public static void ReadAttributes(Diary diary, string path)
    {
        using var xml = XmlFile.Open(path);
        xml.RequireRoot("file of person attributes", "objectAttributes", "population", "plans");
        diary.Here = () => xml.Here;
        var ids = new LabelIndex();
        var (person, found, inPlan) = (Diary.Unknown, 0, false);
        while (xml.NextElement())
        {
            diary.Cancellation.ThrowIfCancellationRequested();
            if (xml.Depth == 2) inPlan = xml.Name is "plan";
            if (xml.Depth == 1)
            {
                person = xml.Name is "object" or "person" ? diary.Persons.Find(AddOnce(ids, xml, "id")) : Diary.Unknown;
                if (person != Diary.Unknown) found++;
                for (var i = 0; person != Diary.Unknown && i < xml.AttributeCount; i++)
                {
                    if (xml.NameAt(i) is not "id" && diary.Attributes.Column(xml.NameAt(i)) is { } column)
                        diary.SetAttribute(column, person, xml.ValueAt(i));
                }
            }
            else if (person != Diary.Unknown && !inPlan && xml.Name is "attribute" && diary.Attributes.Column(xml.Require("name")) is { } column)
            {
                diary.SetAttribute(column, person, xml.Text());
            }
        }

        Report(diary, path, ids.Count, found);
    }

    /// <summary>Tells how well a file's persons match the population's.</summary>
    public static void Report(Diary diary, string path, int listed, int found)
    {
        var name = Path.GetFileName(path);
        if (listed > 0 && found == 0) diary.Findings.Warnings.Add($"{name} lists none of these persons. Is it of another scenario?");
        else if (listed > found) diary.Findings.Assume($"Persons of {name} who are not in the population ({listed - found:N0}) are passed over.");
    }

    private static ReadOnlySpan<char> AddOnce(LabelIndex ids, XmlFile xml, string attribute)
    {
        var before = ids.Count;
        var id = xml.Require(attribute);
        return ids.Intern(id) == before
            ? id
            : throw new InputException(xml.Here, $"{xml.Name} {Spelling.Quote(id)} stands earlier in the file too", "Remove one of them");
    }
}
