#include "judging/report/ballot_file.h"
#include "judging/report/table.h"
#include "tests/support/unit.h"
#include "vgdl/util/text.h"

#include <libxml/parser.h>
#include <math.h>

static bool parse(gvg_ballots *ballots, const char *bytes, bool skip, vgdl_error *err)
{
    char *text = vgdl_text_decode("v.csv", bytes, strlen(bytes), err);
    bool ok = text && gvg_ballots_parse(ballots, "v.csv", text, &(gvg_ballot_options){skip}, err);
    free(text);
    return ok;
}

TEST(every_form_gives_the_same_votes)
{
    static const char *const forms[] = {
        "left,right,choice\nab,é,left\né,ab,neither\n",
        "left;right;choice\r\nab;é;left\r\né;ab;neither",
        "left\tright\tchoice\rab\té\tleft\ré\tab\tneither\r",
        "left|right|choice\nab|é|left\né|ab|neither\n",
        "\xEF\xBB\xBFleft,right,choice\nab,é,left\né,ab,neither\n",
        "left,right,choice\nab,\xE9,left\n\xE9,ab,neither\n",
        "LEFT,Right,CHOICE\nab,é,Left\nÉ,AB,NEITHER\n",
        "\n,,\nleft,right,choice\n,,\n\nab,é,left\n , ,\né,ab,neither\n,,\n",
        "\"Votes, 5\" tall; left\n\"open\nleft,right,choice\nab,é,left\né,ab,neither\n",
        "sep=;\nleft;right;choice\nab;é;left\né;ab;neither\n",
        ",note,choice,right,left,\n,\"x,\"\"y\"\"\nz\",left,é,ab,\n,,neither,ab,é,\n",
        "\"left\", \"right\", \"choice\"\n ab\xC2\xA0, \"é\" ,left \n\"é\",\"ab\",\"neither\"\n",
        "left,right,choice\nab,é,left\n# second day\nchoice,left,right\nneither,é,ab\n",
        "left,right,choice,note\nab,é,left\né,ab,neither,fine,more\n",
    };
    for (size_t i = 0; i < VGDL_COUNT(forms); i++) {
        gvg_ballots b = {0};
        vgdl_error err;
        REQUIRE(parse(&b, forms[i], false, &err), "form %zu: %s", i, err.message);
        REQUIRE(b.count == 2 && b.entries.count == 2, "form %zu", i);
        assert_string_equal(b.entries.names[b.items[0].entries[0]], "ab");
        assert_string_equal(b.entries.names[b.items[1].entries[0]], "é");
        assert_int_equal(b.items[0].choice, GVG_CHOICE_LEFT);
        assert_int_equal(b.items[1].choice, GVG_CHOICE_NEITHER);
        gvg_ballots_free(&b);
    }
}

TEST(faults_are_named_with_their_line)
{
    static const char *const cases[][2] = {
        {"", "no header row"},
        {"a,b,left\nx,y,both\n", "needs left, right and choice"},
        {"title\nleft;right;winner\n", "v.csv:2: no column 'choice'"},
        {"left,right,choice,Left\n", "two columns are called 'left'"},
        {"left,right,choice,n\na,b,left,\"\n\"\n\na,b,up\n", "v.csv:5: the choice is 'up'"},
        {"left,right,choice\na,,left\n", "v.csv:2: the cell under 'right' is empty"},
        {"left,right,choice\na,A,left\n", "v.csv:2: 'a' is on both sides"},
        {"left,right,choice\na, inc,b,left\n", "is a quote missing?"},
        {"left,right,choice,n\na,b,left,\"oops\na,b,left\n", "v.csv:2: a quote is never closed"},
        {"left,right,choice,left coverage\na,b,left,80\n", "left_coverage is '80'"},
        {"left,right,choice\na\nb\na,b,left\n", "2 bad rows"},
    };
    for (size_t i = 0; i < VGDL_COUNT(cases); i++) {
        gvg_ballots b = {0};
        vgdl_error err;
        REQUIRE(!parse(&b, cases[i][0], false, &err), "case %zu was read", i);
        assert_contains(err.message, cases[i][1]);
        gvg_ballots_free(&b);
    }
}

TEST(skipped_rows_leave_no_entries_behind)
{
    gvg_ballots b = {0};
    assert_true(parse(&b, "left,right,choice\nx,y,up\na,b,left\nz,z,left\n", true, NULL));
    assert_int_equal(b.count, 1);
    assert_int_equal(b.entries.count, 2);
    gvg_ballots_free(&b);
}

TEST(formulas_stay_text_and_read_back)
{
    static const char *const names[] = {"=1+1", "+a", "-b", "@c", "'=d", "'e", "f,\"g\"", "h;=i"};
    gvg_csv csv = {0};
    gvg_csv_header(&csv, "left,right,choice,n,m");
    for (size_t i = 0; i < VGDL_COUNT(names); i++) {
        gvg_csv_text(&csv, "plain");
        gvg_csv_text(&csv, names[i]);
        gvg_csv_text(&csv, "left");
        gvg_csv_number(&csv, -1.5);
        gvg_csv_number(&csv, NAN);
        gvg_csv_end_row(&csv);
    }
    static const char *const cells[] = {",'=1+1,left,-1.5,\r\n", ",'+a,", ",'-b,", ",'@c,",
                                        ",\"h;=i\","};
    for (size_t i = 0; i < VGDL_COUNT(cells); i++) {
        assert_contains(csv.text.data, cells[i]);
    }
    gvg_ballots b = {0};
    REQUIRE(parse(&b, csv.text.data, false, NULL), "not read back");
    for (size_t i = 0; i < VGDL_COUNT(names); i++) {
        assert_string_equal(b.entries.names[b.items[i].entries[1]], names[i]);
    }
    gvg_ballots_free(&b);
    vgdl_buffer_free(&csv.text);
}

TEST(any_bytes_stay_text_in_markup)
{
    for (int html = 0; html < 2; html++) {
        gvg_markup *markup = html ? gvg_markup_page("</title>", NULL) : gvg_markup_xml();
        gvg_markup_open(markup, "p.one.two");
        gvg_markup_set(markup, "title", "%s", "\" onclick=\"é\n");
        gvg_markup_text(markup, "%s", "<b>&\x01\xFF\xC3");
        gvg_markup_leaf(markup, "i", "%s", "");
        char *text = gvg_markup_finish(markup, NULL);
        REQUIRE(text, "no markup");
        assert_contains(text, "<p class=\"one two\" title=\"&quot; onclick=&quot;");
        assert_contains(text, "&lt;b&gt;&amp;\uFFFD\uFFFD\uFFFD");
        assert_contains(text, "<i></i>");
        xmlDocPtr document = xmlReadMemory(text, (int)strlen(text), "", NULL, XML_PARSE_NONET);
        assert_non_null(document);
        xmlFreeDoc(document);
        free(text);
    }
}

TEST(a_table_lines_up_in_a_terminal)
{
    gvg_table table = {0};
    gvg_table_headings(&table, "Entry|Votes|<Note");
    gvg_table_row(&table, "");
    gvg_table_add(&table, "洞é");
    gvg_table_add(&table, "%d", 7);
    gvg_table_add(&table, "a\nb");
    vgdl_buffer out = {0};
    gvg_table_to_text(&table, &out);
    assert_string_equal(out.data, "Entry  Votes  Note\n洞é        7  a b\n");
    vgdl_buffer_free(&out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_votes),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(skipped_rows_leave_no_entries_behind),
        cmocka_unit_test(formulas_stay_text_and_read_back),
        cmocka_unit_test(any_bytes_stay_text_in_markup),
        cmocka_unit_test(a_table_lines_up_in_a_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
