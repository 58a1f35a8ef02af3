using Cordon.Formats.Normalising;
using Cordon.Formats.Tables;
using Cordon.Models.People;

namespace Cordon.Formats.TravelTables;

/// <summary>What to do with a row of someone whom the diary does not have.</summary>
internal enum Strangers { Refuse, Add, Skip }

/// <summary>Collects a table's rows, which may come in any order, by person.</summary>
internal sealed class PersonRows<T>(Diary diary, Strangers strangers)
{
    private readonly ChunkedList<(int Person, T Row)> rows = new();
    private readonly ChunkedList<int> counts = new();

    public int Count => rows.Count;

    /// <summary>The person of the current row; unknown if the row is to be skipped.</summary>
    public int PersonOf(TableReader table, int column)
    {
        var person = diary.Persons.Find(table.Identifier(column));
        return person != Diary.Unknown || strangers == Strangers.Skip ? person
            : strangers == Strangers.Add ? diary.AddPerson(table.Identifier(column))
            : throw table.Error(column, "names no person of the population", "Give the files of one run, or correct the id");
    }

    public void Add(int person, T row)
    {
        while (counts.Count <= person) counts.Add(0);
        if (++counts[person] > ReadingRules.MostVisitsPerPerson) throw Diary.TooManyVisits(diary.Persons[person], diary.Here());
        rows.Add((person, row));
    }

    /// <summary>Each person who has rows, with them in the file's order.</summary>
    public IEnumerable<(int Person, T[] Rows)> ByPerson()
    {
        var buckets = Buckets.Index(rows.Count, diary.Persons.Count, row => rows[row].Person);
        for (var person = 0; person < buckets.Keys; person++)
        {
            diary.Cancellation.ThrowIfCancellationRequested();
            if (!buckets[person].IsEmpty) yield return (person, Array.ConvertAll(buckets[person].ToArray(), row => rows[row].Row));
        }
    }
}
