<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="zh_CN">
  <context>
    <name>accentor</name>
    <message>
      <source>&amp;File</source>
      <translation>文件(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Go</source>
      <translation>前往(&amp;G)</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>帮助(&amp;H)</translation>
    </message>
    <message>
      <source>* Calibrated on native speech, without learners or experts: scores are only a guide.</source>
      <translation>* 仅用母语者语音校准，没有学习者录音和专家评分，分数仅供参考。</translation>
    </message>
    <message>
      <source>/{phone}/ is left out</source>
      <translation>漏读 /{phone}/</translation>
    </message>
    <message>
      <source>/{phone}/ sounds like /{other}/</source>
      <translation>/{phone}/ 读得像 /{other}/</translation>
    </message>
    <message>
      <source>A newer Accentor saved your progress, so it was left untouched. Install the newer version.</source>
      <translation>你的进度由更新版本的 Accentor 保存，因此未作任何改动。请安装新版本。</translation>
    </message>
    <message>
      <source>A quiet room and a close microphone work best.</source>
      <translation>房间安静、离麦克风近一些，效果最好。</translation>
    </message>
    <message>
      <source>Accentor cannot use {a} ({b}).</source>
      <translation>Accentor 无法使用 {a}（{b}）。</translation>
    </message>
    <message>
      <source>Accentor could not download {a} ({b}).</source>
      <translation>Accentor 无法下载 {a}（{b}）。</translation>
    </message>
    <message>
      <source>Accentor will adapt as you practise.</source>
      <translation>Accentor 会在你练习时逐渐适应。</translation>
    </message>
    <message>
      <source>Add a learner…</source>
      <translation>添加学习者…</translation>
    </message>
    <message>
      <source>Advanced</source>
      <translation>高级</translation>
    </message>
    <message>
      <source>All done!</source>
      <translation>全部完成！</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>所有文件</translation>
    </message>
    <message>
      <source>All their scores and recordings go, from the backups too.</source>
      <translation>所有分数和录音都会删除，备份里的也一样。</translation>
    </message>
    <message>
      <source>Almost</source>
      <translation>接近</translation>
    </message>
    <message>
      <source>Another language</source>
      <translation>其他语言</translation>
    </message>
    <message>
      <source>Another program is keeping Accentor's database busy.</source>
      <translation>另一个程序正在占用 Accentor 的数据库。</translation>
    </message>
    <message>
      <source>Any text</source>
      <translation>自选文本</translation>
    </message>
    <message>
      <source>Appearance</source>
      <translation>外观</translation>
    </message>
    <message>
      <source>Arabic</source>
      <translation>阿拉伯语</translation>
    </message>
    <message>
      <source>Attempts</source>
      <translation>练习次数</translation>
    </message>
    <message>
      <source>Average score by day</source>
      <translation>每日平均分</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>返回</translation>
    </message>
    <message>
      <source>Back up now</source>
      <translation>立即备份</translation>
    </message>
    <message>
      <source>Backups</source>
      <translation>备份</translation>
    </message>
    <message>
      <source>Beginner</source>
      <translation>入门</translation>
    </message>
    <message>
      <source>Best: {score}</source>
      <translation>最佳：{score}</translation>
    </message>
    <message>
      <source>Can I hear you?</source>
      <translation>我能听到你吗？</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>取消</translation>
    </message>
    <message>
      <source>Change learner: now {name}</source>
      <translation>切换学习者：当前是{name}</translation>
    </message>
    <message>
      <source>Check that it is plugged in, and try again.</source>
      <translation>请检查是否插好，然后重试。</translation>
    </message>
    <message>
      <source>Check that you may write there and that the disk has space, then try again.</source>
      <translation>请确认有写入权限且磁盘有空间，然后重试。</translation>
    </message>
    <message>
      <source>Checking…</source>
      <translation>正在评分…</translation>
    </message>
    <message>
      <source>Choose a WAV, FLAC, MP3, M4A, Ogg or WebM recording.</source>
      <translation>请选择 WAV、FLAC、MP3、M4A、Ogg 或 WebM 录音。</translation>
    </message>
    <message>
      <source>Choose another name.</source>
      <translation>请换一个名字。</translation>
    </message>
    <message>
      <source>Choose or create another learner.</source>
      <translation>请选择或添加其他学习者。</translation>
    </message>
    <message>
      <source>Choose or hear an option</source>
      <translation>选择或试听选项</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>班级</translation>
    </message>
    <message>
      <source>Click any word to compare your voice with the model.</source>
      <translation>点击任意一个词，对比你和示范的发音。</translation>
    </message>
    <message>
      <source>Click one to practise it.</source>
      <translation>点一个来练习。</translation>
    </message>
    <message>
      <source>Click, or press Space, and speak</source>
      <translation>点击或按空格键，然后开口说</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>关闭</translation>
    </message>
    <message>
      <source>Close other programs that use it, allow Accentor in the privacy settings, and try again.</source>
      <translation>请关闭其他正在使用它的程序，在隐私设置中允许 Accentor 使用，然后重试。</translation>
    </message>
    <message>
      <source>Connect speakers or headphones, and try again.</source>
      <translation>请连接扬声器或耳机，然后重试。</translation>
    </message>
    <message>
      <source>Connect to the internet and try again (the download resumes), or run {a}.</source>
      <translation>请联网后重试（会接着下载），或运行 {a}。</translation>
    </message>
    <message>
      <source>Consonants</source>
      <translation>辅音</translation>
    </message>
    <message>
      <source>Continue</source>
      <translation>继续</translation>
    </message>
    <message>
      <source>Daily goal</source>
      <translation>每日目标</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>深色</translation>
    </message>
    <message>
      <source>Days in a row</source>
      <translation>连续天数</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>删除</translation>
    </message>
    <message>
      <source>Delete me…</source>
      <translation>删除我的资料…</translation>
    </message>
    <message>
      <source>Delete {name} for ever?</source>
      <translation>永久删除{name}？</translation>
    </message>
    <message>
      <source>Dismiss</source>
      <translation>关闭提示</translation>
    </message>
    <message>
      <source>Download a natural model voice ({size} MB)</source>
      <translation>下载自然的示范语音（{size} MB）</translation>
    </message>
    <message>
      <source>Downloading the natural voice…</source>
      <translation>正在下载自然语音…</translation>
    </message>
    <message>
      <source>Downloading the part of Accentor that listens. After this, everything works offline.</source>
      <translation>正在下载 Accentor 的听音组件。下载完成后，所有功能都可离线使用。</translation>
    </message>
    <message>
      <source>Elementary</source>
      <translation>初级</translation>
    </message>
    <message>
      <source>English</source>
      <translation>英语</translation>
    </message>
    <message>
      <source>Everyone's progress goes back to that moment. What is here now is kept as a backup.</source>
      <translation>所有人的进度都会回到那个时刻。现在的内容会另存为备份。</translation>
    </message>
    <message>
      <source>Everything saved before is safe. Free some space and try again.</source>
      <translation>之前保存的内容都还在。请腾出一些空间后重试。</translation>
    </message>
    <message>
      <source>Export it again.</source>
      <translation>请重新导出。</translation>
    </message>
    <message>
      <source>Export my results</source>
      <translation>导出我的成绩</translation>
    </message>
    <message>
      <source>Export my results…</source>
      <translation>导出我的成绩…</translation>
    </message>
    <message>
      <source>Exporting…</source>
      <translation>正在导出…</translation>
    </message>
    <message>
      <source>Finish</source>
      <translation>完成</translation>
    </message>
    <message>
      <source>Finished!</source>
      <translation>完成啦！</translation>
    </message>
    <message>
      <source>Fluency</source>
      <translation>流利度</translation>
    </message>
    <message>
      <source>For teachers</source>
      <translation>教师专区</translation>
    </message>
    <message>
      <source>Forget my voice</source>
      <translation>忘掉我的声音</translation>
    </message>
    <message>
      <source>Forget your voice?</source>
      <translation>要忘掉你的声音吗？</translation>
    </message>
    <message>
      <source>French</source>
      <translation>法语</translation>
    </message>
    <message>
      <source>Gentle</source>
      <translation>宽松</translation>
    </message>
    <message>
      <source>German</source>
      <translation>德语</translation>
    </message>
    <message>
      <source>Go on ({done} of {total} read)</source>
      <translation>继续（已读 {done}/{total}）</translation>
    </message>
    <message>
      <source>Good</source>
      <translation>很好</translation>
    </message>
    <message>
      <source>Grey: not enough practice yet</source>
      <translation>灰色：练得还不够多</translation>
    </message>
    <message>
      <source>Hello! What is your name?</source>
      <translation>你好！你叫什么名字？</translation>
    </message>
    <message>
      <source>Hello, {name}</source>
      <translation>你好，{name}</translation>
    </message>
    <message>
      <source>History</source>
      <translation>历史记录</translation>
    </message>
    <message>
      <source>I am learning</source>
      <translation>我要学</translation>
    </message>
    <message>
      <source>I can hear you</source>
      <translation>我听到你了</translation>
    </message>
    <message>
      <source>I have adapted to your voice.</source>
      <translation>我已经适应了你的声音。</translation>
    </message>
    <message>
      <source>I have used Accentor on another computer</source>
      <translation>我在别的电脑上用过 Accentor</translation>
    </message>
    <message>
      <source>I heard nothing. Check that the right microphone is on, and come closer.</source>
      <translation>我什么也没听到。请确认麦克风选对并已打开，再靠近一些。</translation>
    </message>
    <message>
      <source>I heard {heard}, not {wanted}</source>
      <translation>听到的是{heard}，应为{wanted}</translation>
    </message>
    <message>
      <source>I heard: “{text}”</source>
      <translation>我听到：“{text}”</translation>
    </message>
    <message>
      <source>I now mishear {after}% of your sounds, down from {before}%.</source>
      <translation>我听错你发音的比例从 {before}% 降到了 {after}%。</translation>
    </message>
    <message>
      <source>Import a learner…</source>
      <translation>导入学习者…</translation>
    </message>
    <message>
      <source>Import it again.</source>
      <translation>请重新导入。</translation>
    </message>
    <message>
      <source>Importing…</source>
      <translation>正在导入…</translation>
    </message>
    <message>
      <source>In a drill</source>
      <translation>练习时</translation>
    </message>
    <message>
      <source>Include my recordings</source>
      <translation>包含我的录音</translation>
    </message>
    <message>
      <source>Indonesian</source>
      <translation>印尼语</translation>
    </message>
    <message>
      <source>Install a language pack…</source>
      <translation>安装语言包…</translation>
    </message>
    <message>
      <source>Intermediate</source>
      <translation>中级</translation>
    </message>
    <message>
      <source>It is too noisy here. Come closer to the microphone, or find a quiet place.</source>
      <translation>这里太吵了。请靠近麦克风，或换个安静的地方。</translation>
    </message>
    <message>
      <source>It was “{text}”. Click each one to hear the difference.</source>
      <translation>刚才是“{text}”。逐个点击，听听有什么不同。</translation>
    </message>
    <message>
      <source>Italian</source>
      <translation>意大利语</translation>
    </message>
    <message>
      <source>Japanese</source>
      <translation>日语</translation>
    </message>
    <message>
      <source>Keep practising</source>
      <translation>继续加油</translation>
    </message>
    <message>
      <source>Keyboard</source>
      <translation>键盘操作</translation>
    </message>
    <message>
      <source>Knowing your first language helps me understand you.</source>
      <translation>知道你的母语，我能更好地听懂你。</translation>
    </message>
    <message>
      <source>Language of the app</source>
      <translation>界面语言</translation>
    </message>
    <message>
      <source>Lately {score}</source>
      <translation>最近 {score} 分</translation>
    </message>
    <message>
      <source>Learning your voice…</source>
      <translation>正在学习你的声音…</translation>
    </message>
    <message>
      <source>Leave the drill</source>
      <translation>退出练习</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>漏读</translation>
    </message>
    <message>
      <source>Lessons</source>
      <translation>课程</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>浅色</translation>
    </message>
    <message>
      <source>Listen</source>
      <translation>听示范</translation>
    </message>
    <message>
      <source>Listen to the model voice, at normal or slow speed</source>
      <translation>用正常或慢速听示范</translation>
    </message>
    <message>
      <source>Listen, then repeat</source>
      <translation>先听，再跟读</translation>
    </message>
    <message>
      <source>Listening… I will stop when you do.</source>
      <translation>正在听…你说完我就停。</translation>
    </message>
    <message>
      <source>Longest streak</source>
      <translation>最长连续天数</translation>
    </message>
    <message>
      <source>Look for devices</source>
      <translation>查找设备</translation>
    </message>
    <message>
      <source>Loudness and pitch: the model voice above, yours below</source>
      <translation>音量和音高：上面是示范，下面是你</translation>
    </message>
    <message>
      <source>Made by themselves as you practise. They hold everyone's progress, without recordings.</source>
      <translation>练习时会自动备份，包含所有人的进度，不含录音。</translation>
    </message>
    <message>
      <source>Mandarin</source>
      <translation>汉语普通话</translation>
    </message>
    <message>
      <source>Marking</source>
      <translation>评判标准</translation>
    </message>
    <message>
      <source>Melody</source>
      <translation>语调</translation>
    </message>
    <message>
      <source>Microphone</source>
      <translation>麦克风</translation>
    </message>
    <message>
      <source>Microphone and speakers</source>
      <translation>麦克风和扬声器</translation>
    </message>
    <message>
      <source>Microphone level</source>
      <translation>麦克风音量</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>示范</translation>
    </message>
    <message>
      <source>Move between buttons, and press one</source>
      <translation>在按钮之间移动、按下按钮</translation>
    </message>
    <message>
      <source>Move between marked words</source>
      <translation>在标注的词之间移动</translation>
    </message>
    <message>
      <source>My first language</source>
      <translation>我的母语</translation>
    </message>
    <message>
      <source>My voice</source>
      <translation>我的声音</translation>
    </message>
    <message>
      <source>Nearly there</source>
      <translation>就差一点</translation>
    </message>
    <message>
      <source>Needs work</source>
      <translation>需改进</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>下一个</translation>
    </message>
    <message>
      <source>Next or previous item</source>
      <translation>下一题或上一题</translation>
    </message>
    <message>
      <source>Next tip</source>
      <translation>下一条建议</translation>
    </message>
    <message>
      <source>No backup yet</source>
      <translation>还没有备份</translation>
    </message>
    <message>
      <source>No lesson is waiting. Try Any text.</source>
      <translation>没有待学的课了。试试“自选文本”吧。</translation>
    </message>
    <message>
      <source>No microphone was found.</source>
      <translation>没有找到麦克风。</translation>
    </message>
    <message>
      <source>No tips this time</source>
      <translation>这次没有建议</translation>
    </message>
    <message>
      <source>None of your sounds stood out as weak.</source>
      <translation>没有发现明显薄弱的音。</translation>
    </message>
    <message>
      <source>None so far. Keep talking!</source>
      <translation>暂时没有。多说一些吧！</translation>
    </message>
    <message>
      <source>Normal</source>
      <translation>标准</translation>
    </message>
    <message>
      <source>Not enough practice yet</source>
      <translation>练得还不够多</translation>
    </message>
    <message>
      <source>Nothing to review now. Words that you miss will come back here.</source>
      <translation>现在没有要复习的。没读好的词会回到这里。</translation>
    </message>
    <message>
      <source>Nothing yet. I also learn a little as you practise.</source>
      <translation>还没有。你平时练习时我也会慢慢学。</translation>
    </message>
    <message>
      <source>One file with all your results: give it to your teacher, or import it on another computer.</source>
      <translation>所有成绩存成一个文件：可以交给老师，也可以导入另一台电脑。</translation>
    </message>
    <message>
      <source>Open a lesson…</source>
      <translation>打开课程…</translation>
    </message>
    <message>
      <source>Overall</source>
      <translation>总分</translation>
    </message>
    <message>
      <source>Paste a part of it.</source>
      <translation>请只粘贴一部分。</translation>
    </message>
    <message>
      <source>Paste a story, a speech or your homework, and say it sentence by sentence.</source>
      <translation>粘贴一个故事、一篇演讲或你的作业，一句一句地练。</translation>
    </message>
    <message>
      <source>Persian</source>
      <translation>波斯语</translation>
    </message>
    <message>
      <source>Play a sound</source>
      <translation>播放测试音</translation>
    </message>
    <message>
      <source>Play my recording</source>
      <translation>播放我的录音</translation>
    </message>
    <message>
      <source>Play words slowly</source>
      <translation>慢速播放单词</translation>
    </message>
    <message>
      <source>Play your own recording</source>
      <translation>播放自己的录音</translation>
    </message>
    <message>
      <source>Plug it in, or choose another.</source>
      <translation>请插上它，或另选一个。</translation>
    </message>
    <message>
      <source>Plug one in and try again.</source>
      <translation>请插上麦克风后重试。</translation>
    </message>
    <message>
      <source>Portuguese</source>
      <translation>葡萄牙语</translation>
    </message>
    <message>
      <source>Practise it</source>
      <translation>练一练</translation>
    </message>
    <message>
      <source>Practise it in a lesson.</source>
      <translation>请在课程里练习它。</translation>
    </message>
    <message>
      <source>Practise this sound</source>
      <translation>练习这个音</translation>
    </message>
    <message>
      <source>Practise this text</source>
      <translation>练习这段文本</translation>
    </message>
    <message>
      <source>Press Space to hear it again</source>
      <translation>按空格键再听一遍</translation>
    </message>
    <message>
      <source>Press Space to try again</source>
      <translation>按空格键再试一次</translation>
    </message>
    <message>
      <source>Progress</source>
      <translation>学习进度</translation>
    </message>
    <message>
      <source>Progress through the lesson</source>
      <translation>本课进度</translation>
    </message>
    <message>
      <source>Quit</source>
      <translation>退出</translation>
    </message>
    <message>
      <source>Read again</source>
      <translation>再读一遍</translation>
    </message>
    <message>
      <source>Read aloud</source>
      <translation>大声朗读</translation>
    </message>
    <message>
      <source>Read at least {a}.</source>
      <translation>请至少读 {a} 句。</translation>
    </message>
    <message>
      <source>Read for two minutes. I will understand you better, and show your level.</source>
      <translation>朗读两分钟，我就能更好地听懂你，并告诉你现在的水平。</translation>
    </message>
    <message>
      <source>Read the passage at your own pace</source>
      <translation>按自己的节奏朗读短文</translation>
    </message>
    <message>
      <source>Ready for something new?</source>
      <translation>来学点新的吧？</translation>
    </message>
    <message>
      <source>Record</source>
      <translation>录音</translation>
    </message>
    <message>
      <source>Record or copy it again.</source>
      <translation>请重新录制或复制。</translation>
    </message>
    <message>
      <source>Record, export or copy it again.</source>
      <translation>请重新录制、导出或复制。</translation>
    </message>
    <message>
      <source>Recordings</source>
      <translation>录音</translation>
    </message>
    <message>
      <source>Replace</source>
      <translation>替换</translation>
    </message>
    <message>
      <source>Replace {name}?</source>
      <translation>要替换 {name} 吗？</translation>
    </message>
    <message>
      <source>Restore</source>
      <translation>恢复</translation>
    </message>
    <message>
      <source>Restore the backup</source>
      <translation>恢复备份</translation>
    </message>
    <message>
      <source>Restore this backup?</source>
      <translation>要恢复这个备份吗？</translation>
    </message>
    <message>
      <source>Restore…</source>
      <translation>恢复…</translation>
    </message>
    <message>
      <source>Right answer</source>
      <translation>回答正确</translation>
    </message>
    <message>
      <source>Right! It was “{text}”.</source>
      <translation>答对了！是“{text}”。</translation>
    </message>
    <message>
      <source>Right: {wanted}</source>
      <translation>正确：{wanted}</translation>
    </message>
    <message>
      <source>Russian</source>
      <translation>俄语</translation>
    </message>
    <message>
      <source>Same as the computer</source>
      <translation>跟随系统</translation>
    </message>
    <message>
      <source>Saved as {path}</source>
      <translation>已保存为 {path}</translation>
    </message>
    <message>
      <source>Save…</source>
      <translation>保存…</translation>
    </message>
    <message>
      <source>Say my first sentence</source>
      <translation>说出我的第一句</translation>
    </message>
    <message>
      <source>Say one of the replies</source>
      <translation>说出其中一个回答</translation>
    </message>
    <message>
      <source>Say something, and watch the bar move.</source>
      <translation>说点什么，看看音量条动不动。</translation>
    </message>
    <message>
      <source>Say the right answer</source>
      <translation>说出正确答案</translation>
    </message>
    <message>
      <source>Say the sentence and fill the gap</source>
      <translation>补全句子并说出来</translation>
    </message>
    <message>
      <source>Say the translation</source>
      <translation>说出译文</translation>
    </message>
    <message>
      <source>Say this one, not the other</source>
      <translation>读这个词，别读成另一个</translation>
    </message>
    <message>
      <source>Score a file</source>
      <translation>给录音文件评分</translation>
    </message>
    <message>
      <source>Score to show</source>
      <translation>显示哪项分数</translation>
    </message>
    <message>
      <source>Score: {score} out of 100</source>
      <translation>得分：{score}，满分 100</translation>
    </message>
    <message>
      <source>Scores in this language are calibrated on experts' marks of real learners.</source>
      <translation>这门语言的分数已按专家对真实学习者的评分校准。</translation>
    </message>
    <message>
      <source>Scoring starts when the download is done. You can listen meanwhile.</source>
      <translation>下载完成后才能评分。你可以先听示范。</translation>
    </message>
    <message>
      <source>Settings</source>
      <translation>设置</translation>
    </message>
    <message>
      <source>Show the answer</source>
      <translation>看答案</translation>
    </message>
    <message>
      <source>Skip</source>
      <translation>跳过</translation>
    </message>
    <message>
      <source>Slowly</source>
      <translation>慢速</translation>
    </message>
    <message>
      <source>Something went wrong: {detail}.</source>
      <translation>出错了：{detail}。</translation>
    </message>
    <message>
      <source>Sound cannot be played.</source>
      <translation>无法播放声音。</translation>
    </message>
    <message>
      <source>Sounds</source>
      <translation>发音</translation>
    </message>
    <message>
      <source>Sounds mastered</source>
      <translation>已掌握的音</translation>
    </message>
    <message>
      <source>Sounds to work on</source>
      <translation>需要多练的音</translation>
    </message>
    <message>
      <source>Space</source>
      <translation>空格</translation>
    </message>
    <message>
      <source>Space for recordings</source>
      <translation>录音可用空间</translation>
    </message>
    <message>
      <source>Spanish</source>
      <translation>西班牙语</translation>
    </message>
    <message>
      <source>Speakers</source>
      <translation>扬声器</translation>
    </message>
    <message>
      <source>Split it into shorter recordings.</source>
      <translation>请把它分成几段较短的录音。</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>开始</translation>
    </message>
    <message>
      <source>Start afresh</source>
      <translation>从头开始</translation>
    </message>
    <message>
      <source>Start again</source>
      <translation>重新开始</translation>
    </message>
    <message>
      <source>Start or stop recording</source>
      <translation>开始或停止录音</translation>
    </message>
    <message>
      <source>Start reading</source>
      <translation>开始朗读</translation>
    </message>
    <message>
      <source>Stop recording</source>
      <translation>停止录音</translation>
    </message>
    <message>
      <source>Streak</source>
      <translation>连续练习</translation>
    </message>
    <message>
      <source>Strict</source>
      <translation>严格</translation>
    </message>
    <message>
      <source>Studio</source>
      <translation>备课室</translation>
    </message>
    <message>
      <source>System default</source>
      <translation>系统默认</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>目标</translation>
    </message>
    <message>
      <source>Teach me your voice</source>
      <translation>让我熟悉你的声音</translation>
    </message>
    <message>
      <source>Text to practise</source>
      <translation>要练习的文本</translation>
    </message>
    <message>
      <source>That cannot be a learner's name.</source>
      <translation>这个名字不能用。</translation>
    </message>
    <message>
      <source>That did not sound like this text. Listen, then try again.</source>
      <translation>听起来不像这句话。先听示范，再试一次。</translation>
    </message>
    <message>
      <source>That is not one of the answers. Try again.</source>
      <translation>这不是其中的答案。再试一次。</translation>
    </message>
    <message>
      <source>That lesson is no longer in the library.</source>
      <translation>这一课已不在课程库中。</translation>
    </message>
    <message>
      <source>That recording cannot be scored. Check the microphone and try again.</source>
      <translation>这段录音无法评分。请检查麦克风后重试。</translation>
    </message>
    <message>
      <source>That sounded like a noise, not a voice. Please say it again.</source>
      <translation>听起来是杂音，不是说话声。请再说一遍。</translation>
    </message>
    <message>
      <source>That was too loud for the microphone. Move back a little and try again.</source>
      <translation>声音太大了。请离麦克风远一点再试。</translation>
    </message>
    <message>
      <source>The answer is “{text}”</source>
      <translation>答案是“{text}”</translation>
    </message>
    <message>
      <source>The average of your best tries at {n} items</source>
      <translation>{n} 道题最好成绩的平均分</translation>
    </message>
    <message>
      <source>The average of your best try at {n} item</source>
      <translation>{n} 道题最好成绩的平均分</translation>
    </message>
    <message>
      <source>The backup has been restored.</source>
      <translation>备份已恢复。</translation>
    </message>
    <message>
      <source>The conversation is over</source>
      <translation>对话结束了</translation>
    </message>
    <message>
      <source>The damaged file has been set aside, not deleted. There is a backup to go back to.</source>
      <translation>损坏的文件已另行保留，没有删除。有一个备份可以恢复。</translation>
    </message>
    <message>
      <source>The damaged file has been set aside, not deleted. There is no backup to go back to.</source>
      <translation>损坏的文件已另行保留，没有删除。没有可恢复的备份。</translation>
    </message>
    <message>
      <source>The disk that holds {a} is full, so this was not saved.</source>
      <translation>{a} 所在的磁盘已满，这次没有保存。</translation>
    </message>
    <message>
      <source>The microphone gives no sound at all.</source>
      <translation>麦克风完全没有声音。</translation>
    </message>
    <message>
      <source>The microphone is busy, or access to it was denied.</source>
      <translation>麦克风被占用，或没有使用权限。</translation>
    </message>
    <message>
      <source>The microphone stopped working.</source>
      <translation>麦克风停止工作了。</translation>
    </message>
    <message>
      <source>The microphone “{a}” is not connected.</source>
      <translation>麦克风“{a}”未连接。</translation>
    </message>
    <message>
      <source>The mouth, seen from the side</source>
      <translation>口腔侧面图</translation>
    </message>
    <message>
      <source>The natural voice could not be downloaded. You can try again in Settings.</source>
      <translation>自然语音下载失败。可以在“设置”里重试。</translation>
    </message>
    <message>
      <source>The text has no words to say.</source>
      <translation>文本里没有可读的词。</translation>
    </message>
    <message>
      <source>The text is over {a} characters long.</source>
      <translation>文本超过了 {a} 个字符。</translation>
    </message>
    <message>
      <source>Theme</source>
      <translation>主题</translation>
    </message>
    <message>
      <source>There are no exercises for this sound yet.</source>
      <translation>这个音还没有专门的练习。</translation>
    </message>
    <message>
      <source>There are no lessons in this language yet. Open one, or try Any text.</source>
      <translation>这门语言还没有课程。请打开一课，或试试“自选文本”。</translation>
    </message>
    <message>
      <source>There are no words to say here. Type or paste a sentence.</source>
      <translation>这里没有可读的词。请输入或粘贴一句话。</translation>
    </message>
    <message>
      <source>There is already a learner called "{a}".</source>
      <translation>已经有叫“{a}”的学习者了。</translation>
    </message>
    <message>
      <source>This Accentor is too old</source>
      <translation>这个 Accentor 版本太旧</translation>
    </message>
    <message>
      <source>This helps me recognize your words. It never makes your scores easier. Pause whenever you like.</source>
      <translation>这只帮我听懂你说的词，不会让打分变松。随时可以暂停。</translation>
    </message>
    <message>
      <source>This language has no adaptation sentences.</source>
      <translation>这门语言没有用于适应的句子。</translation>
    </message>
    <message>
      <source>This learner has been deleted.</source>
      <translation>这位学习者已被删除。</translation>
    </message>
    <message>
      <source>This lesson has no items yet.</source>
      <translation>这一课还没有题目。</translation>
    </message>
    <message>
      <source>This reading did not help me understand you better, so I have changed nothing.</source>
      <translation>这次朗读没能让我更好地听懂你，所以我没有作任何改变。</translation>
    </message>
    <message>
      <source>This recording is no longer kept.</source>
      <translation>这段录音已不再保留。</translation>
    </message>
    <message>
      <source>This sounds like a telephone, so the marks for s, f and th are less sure.</source>
      <translation>音质像电话，所以 s、f 和 th 的评判不太可靠。</translation>
    </message>
    <message>
      <source>This try: {score}</source>
      <translation>本次：{score}</translation>
    </message>
    <message>
      <source>To keep more, raise the limit on audio.</source>
      <translation>想多保留一些，请调高录音可用空间。</translation>
    </message>
    <message>
      <source>To score a recording, open the sentence that it says, then drop it here again.</source>
      <translation>要给录音评分，请先打开它对应的句子，再把文件拖进来。</translation>
    </message>
    <message>
      <source>To see a lesson in another language, choose that language in Settings.</source>
      <translation>要查看其他语言的课程，请在“设置”里选择那门语言。</translation>
    </message>
    <message>
      <source>Today</source>
      <translation>今天</translation>
    </message>
    <message>
      <source>Too few sentences have been read.</source>
      <translation>读的句子太少了。</translation>
    </message>
    <message>
      <source>Trends</source>
      <translation>趋势</translation>
    </message>
    <message>
      <source>Try again</source>
      <translation>重试</translation>
    </message>
    <message>
      <source>Try again. If it keeps happening, run “accentor doctor”.</source>
      <translation>请重试。如果一直这样，请运行“accentor doctor”。</translation>
    </message>
    <message>
      <source>Trying it out: nothing is saved</source>
      <translation>试做：不会保存任何内容</translation>
    </message>
    <message>
      <source>Turkish</source>
      <translation>土耳其语</translation>
    </message>
    <message>
      <source>Type 1 to {a} characters.</source>
      <translation>请输入 1 到 {a} 个字符。</translation>
    </message>
    <message>
      <source>Type a word or a sentence.</source>
      <translation>请输入一个词或一句话。</translation>
    </message>
    <message>
      <source>Type or paste here</source>
      <translation>在这里输入或粘贴</translation>
    </message>
    <message>
      <source>Undo the latest</source>
      <translation>撤销最近一次</translation>
    </message>
    <message>
      <source>Unmute it, allow Accentor in the privacy settings, or choose another microphone.</source>
      <translation>请取消静音，在隐私设置中允许 Accentor 使用，或另选一个麦克风。</translation>
    </message>
    <message>
      <source>Update Accentor.</source>
      <translation>请更新 Accentor。</translation>
    </message>
    <message>
      <source>Usual slips</source>
      <translation>常见错误</translation>
    </message>
    <message>
      <source>Vietnamese</source>
      <translation>越南语</translation>
    </message>
    <message>
      <source>Vowels</source>
      <translation>元音</translation>
    </message>
    <message>
      <source>Wait for it to finish or close it, then try again.</source>
      <translation>请等它结束或关闭它，然后重试。</translation>
    </message>
    <message>
      <source>Well pronounced</source>
      <translation>发音很好</translation>
    </message>
    <message>
      <source>What I have learned</source>
      <translation>我学到了什么</translation>
    </message>
    <message>
      <source>Which languages?</source>
      <translation>选择语言</translation>
    </message>
    <message>
      <source>Which one did you hear?</source>
      <translation>你听到的是哪一个？</translation>
    </message>
    <message>
      <source>Words said</source>
      <translation>完整度</translation>
    </message>
    <message>
      <source>Words you missed and sounds you find hard, just when you need them again.</source>
      <translation>没读好的词和觉得难的音，正好到了该复习的时候。</translation>
    </message>
    <message>
      <source>Wrong answer</source>
      <translation>回答错误</translation>
    </message>
    <message>
      <source>You</source>
      <translation>你</translation>
    </message>
    <message>
      <source>You answered in your own language. Now say “{text}”</source>
      <translation>你用母语回答了。现在请说“{text}”</translation>
    </message>
    <message>
      <source>Your attempts will be listed here.</source>
      <translation>你的练习记录会显示在这里。</translation>
    </message>
    <message>
      <source>Your data</source>
      <translation>你的数据</translation>
    </message>
    <message>
      <source>Your lesson</source>
      <translation>你的课程</translation>
    </message>
    <message>
      <source>Your name</source>
      <translation>你的名字</translation>
    </message>
    <message>
      <source>Your progress cannot be opened</source>
      <translation>无法打开你的进度</translation>
    </message>
    <message>
      <source>Your pronunciation: {level}</source>
      <translation>你的发音水平：{level}</translation>
    </message>
    <message>
      <source>Your saved progress is damaged</source>
      <translation>保存的进度已损坏</translation>
    </message>
    <message>
      <source>Your scores and your progress stay.</source>
      <translation>你的分数和进度都会保留。</translation>
    </message>
    <message>
      <source>Your tone, drawn over the target</source>
      <translation>你的声调与目标声调的对比</translation>
    </message>
    <message>
      <source>Your voice and your results stay on this computer.</source>
      <translation>你的声音和成绩只保存在这台电脑上。</translation>
    </message>
    <message>
      <source>automatic</source>
      <translation>自动备份</translation>
    </message>
    <message>
      <source>before a restore</source>
      <translation>恢复之前</translation>
    </message>
    <message>
      <source>before an upgrade</source>
      <translation>升级之前</translation>
    </message>
    <message>
      <source>before that {score}</source>
      <translation>之前 {score} 分</translation>
    </message>
    <message>
      <source>d MMM</source>
      <translation>M月d日</translation>
    </message>
    <message>
      <source>made by you</source>
      <translation>手动备份</translation>
    </message>
    <message>
      <source>said {n} time</source>
      <translation>读过 {n} 次</translation>
    </message>
    <message>
      <source>said {n} times</source>
      <translation>读过 {n} 次</translation>
    </message>
    <message>
      <source>the neutral tone</source>
      <translation>轻声</translation>
    </message>
    <message>
      <source>tone {n}</source>
      <translation>第 {n} 声</translation>
    </message>
    <message>
      <source>{a} is empty.</source>
      <translation>{a} 是空文件。</translation>
    </message>
    <message>
      <source>{a} is from a newer version of Accentor.</source>
      <translation>{a} 来自更新版本的 Accentor。</translation>
    </message>
    <message>
      <source>{a} is longer than the limit of {b} minutes.</source>
      <translation>{a} 超过了 {b} 分钟的上限。</translation>
    </message>
    <message>
      <source>{a} is not a learner's export, or it is damaged.</source>
      <translation>{a} 不是学习者导出的文件，或已损坏。</translation>
    </message>
    <message>
      <source>{a} is not an audio file.</source>
      <translation>{a} 不是音频文件。</translation>
    </message>
    <message>
      <source>{a} is truncated or damaged.</source>
      <translation>{a} 不完整或已损坏。</translation>
    </message>
    <message>
      <source>{done} of {total} done</source>
      <translation>已完成 {done}/{total}</translation>
    </message>
    <message>
      <source>{language} is installed.</source>
      <translation>已安装{language}。</translation>
    </message>
    <message>
      <source>{n} attempt imported.</source>
      <translation>已导入 {n} 条练习记录。</translation>
    </message>
    <message>
      <source>{n} attempts imported.</source>
      <translation>已导入 {n} 条练习记录。</translation>
    </message>
    <message>
      <source>{n} day in a row</source>
      <translation>连续 {n} 天</translation>
    </message>
    <message>
      <source>{n} days in a row</source>
      <translation>连续 {n} 天</translation>
    </message>
    <message>
      <source>{n} lesson added.</source>
      <translation>已添加 {n} 课。</translation>
    </message>
    <message>
      <source>{n} lessons added.</source>
      <translation>已添加 {n} 课。</translation>
    </message>
    <message>
      <source>{n} sentence</source>
      <translation>{n} 句</translation>
    </message>
    <message>
      <source>{n} sentences</source>
      <translation>{n} 句</translation>
    </message>
    <message>
      <source>{n} thing to review</source>
      <translation>有 {n} 项要复习</translation>
    </message>
    <message>
      <source>{n} things to review</source>
      <translation>有 {n} 项要复习</translation>
    </message>
    <message>
      <source>{share}% of the time</source>
      <translation>占 {share}%</translation>
    </message>
    <message>
      <source>{size} MB in use. Past the limit, the oldest recordings go; their scores stay.</source>
      <translation>已使用 {size} MB。超过上限后会删除最早的录音，分数仍会保留。</translation>
    </message>
  </context>
</TS>
