/* A bot in C, with no JSON library. It doubles from 80% and takes from 20%.
 *
 * cc -o threshold examples/threshold.c && redouble arena exec:./threshold theory
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Messages have no spaces, and begin with their type. */
static int starts(const char *line, const char *text) {
    return strncmp(line, text, strlen(text)) == 0;
}

static double number_after(const char *line, const char *key) {
    return atof(strstr(line, key) + strlen(key));
}

int main(void) {
    /* The id and the view come before the events, so the rest of a long line can be ignored. */
    static char line[65536];
    while (fgets(line, sizeof line, stdin)) {
        int is_offer = starts(line, "{\"type\":\"offer\"");
        if (starts(line, "{\"type\":\"hello\"")) {
            puts("{\"type\":\"ready\",\"protocol\":1}");
        } else if (is_offer || starts(line, "{\"type\":\"take\"")) {
            int yes = number_after(line, "\"chance\":") >= (is_offer ? 0.8 : 0.2);
            printf("{\"type\":\"answer\",\"id\":%.0f,\"answer\":%s,\"until\":0.8}\n",
                   number_after(line, "\"id\":"), yes ? "true" : "false");
        }
        fflush(stdout);
    }
    return 0;
}
